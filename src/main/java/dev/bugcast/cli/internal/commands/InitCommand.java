package dev.bugcast.cli.internal.commands;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Secret;
import dev.bugcast.Spelling;
import dev.bugcast.cli.internal.shared.ConfigOptions;
import dev.bugcast.cli.internal.shared.Terminal;
import dev.bugcast.cli.internal.shared.Typed;
import dev.bugcast.config.FirstConfig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.Zones;
import dev.bugcast.connect.internal.Trackers;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.report.OutputFile;
import dev.bugcast.tracker.internal.Tracker;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "init",
        description = "Write a first config, by asking or from flags. The token is never written to it.",
        footer = {
            "",
            "Examples:",
            "  bugcast init",
            "  bugcast init --url https://example.atlassian.net --user bugcast@example.com --project SHOP"
        })
final class InitCommand implements Runnable {
    private static final int MOST_LISTED = 40;

    @ParentCommand
    private RootCommand root;

    @Option(names = "--config", paramLabel = "FILE", description = "The file to write. Default: ${DEFAULT-VALUE}.")
    private Path file = Path.of(ConfigOptions.USUAL_FILE);

    @Option(names = "--url", paramLabel = "URL", description = "Jira's address. With --project too, nothing is asked.")
    private @Nullable String url;

    @Option(
            names = "--user",
            paramLabel = "EMAIL",
            description = "The account. Leave it out for a Data Center personal access token.")
    private @Nullable String user;

    @Option(
            names = "--project",
            paramLabel = "KEY",
            split = ",",
            hideParamSyntax = true,
            description = "A project to forecast. Repeat it for several.")
    private List<String> projects = new ArrayList<>();

    @Option(
            names = "--release-when",
            paramLabel = "RULE",
            description = "What ready means, such as remainingAtMost:5. Default: foundShare:0.9.")
    private @Nullable String releaseWhen;

    @Option(
            names = "--ship-when",
            paramLabel = "CRITERIA",
            description =
                    "What must hold to ship, such as openAtMost:5,escapesAtMost:20. Default: no open bug of the top severity, and no more escapes than usual.")
    private @Nullable String shipWhen;

    @Option(
            names = "--time-zone",
            paramLabel = "ID",
            description = "Where the team's days begin. Default: this machine's zone.")
    private String zone = ZoneId.systemDefault().getId();

    @Option(
            names = "--token-env",
            paramLabel = "NAME",
            description = "The environment variable that holds the token. Default: ${DEFAULT-VALUE}.")
    private String tokenVariable = "JIRA_TOKEN";

    @Option(
            names = "--gateway",
            description =
                    "Go through Atlassian's gateway, as a scoped token must. Given a token, init finds that out itself.")
    private boolean gateway;

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    @Override
    public void run() {
        if (Files.exists(file) && !force) {
            throw new BadInputException(file + " exists already. Add --force to replace it.");
        }
        Typed.variable("--token-env", tokenVariable);
        OutputFile.check(file);
        ZoneId timeZone = Zones.parse(zone);
        Terminal terminal = root.terminal;
        Questions questions = new Questions(terminal);
        boolean asking = url == null || projects.isEmpty();
        URI site = url == null
                ? questions.ask("Jira's address, such as https://example.atlassian.net:", "--url", InitCommand::site)
                : site(url);
        String account = user == null && asking
                ? questions.ask(
                        "The account's email (empty for a Data Center personal access token):",
                        "--user",
                        answer -> answer)
                : requireNonNullElse(user, "");
        String fromVariable =
                terminal.variables().getOrDefault(tokenVariable, "").strip();
        String token = fromVariable.isEmpty() && asking
                ? questions.secret("Its token (used now to list the projects, and not saved):", tokenVariable)
                : fromVariable;
        JiraConfig.Login login = new JiraConfig.Token(account.isEmpty() ? null : account, new Secret(token));
        JiraConfig given = JiraConfig.of(site, login).withLogin(login, gateway);
        Optional<Tracker> connected =
                token.isEmpty() ? Optional.empty() : Optional.of(Trackers.connectAnyWay(given, terminal.environment()));
        JiraConfig jira =
                connected.map(tracker -> (JiraConfig) tracker.config()).orElse(given);
        List<Tracker.Listed> visible = connected.map(Tracker::projects).orElse(List.of());
        List<String> keys = projects.isEmpty() ? askProjects(questions, visible) : checked(projects, visible);
        RuleQuestions rules = new RuleQuestions(questions);
        ReleaseRule rule = releaseWhen != null
                ? RuleQuestions.rule(releaseWhen)
                : (asking ? rules.askRule() : ReleaseRule.DEFAULT);
        List<ShipCriterion> criteria = shipWhen != null
                ? RuleQuestions.criteria(shipWhen)
                : (asking ? rules.askCriteria() : ShipPolicy.DEFAULT.shipWhen());
        OutputFile.write(file, FirstConfig.text(jira, tokenVariable, timeZone, rule, criteria, keys));
        if (!Files.exists(file.resolveSibling(FirstConfig.SCHEMA))) {
            OutputFile.write(file.resolveSibling(FirstConfig.SCHEMA), FirstConfig.schema());
        }
        String flag = file.equals(Path.of(ConfigOptions.USUAL_FILE)) ? "" : " --config " + file;
        terminal.out().println("Wrote " + file + ". Next:");
        if (fromVariable.isEmpty()) {
            terminal.out().println("  export " + tokenVariable + "=<the token>");
        }
        Stream.of("doctor", "setup", "run").forEach(command -> terminal.out().println("  bugcast " + command + flag));
    }

    private List<String> askProjects(Questions questions, List<Tracker.Listed> visible) {
        visible.stream()
                .limit(MOST_LISTED)
                .forEach(project -> root.terminal.err().printf("  %-12s %s%n", project.key(), project.name()));
        if (visible.size() > MOST_LISTED) {
            root.terminal.err().println("  and " + (visible.size() - MOST_LISTED) + " more");
        }
        String only = visible.size() == 1 ? visible.get(0).key() : "";
        return questions.ask(
                "The keys of the projects to forecast" + (only.isEmpty() ? ":" : " [" + only + "]:"),
                "--project",
                answer -> checked(List.of((answer.isEmpty() ? only : answer).split("[,\\s]+")), visible));
    }

    private static List<String> checked(List<String> typed, List<Tracker.Listed> visible) {
        List<String> known = visible.stream().map(Tracker.Listed::key).toList();
        List<String> keys = typed.stream()
                .map(key -> key.strip().toUpperCase(Locale.ROOT))
                .distinct()
                .toList();
        for (String key : keys) {
            if (!key.matches(ProjectHistory.KEY_FORM) || !(known.isEmpty() || known.contains(key))) {
                throw new BadInputException(
                        "This account sees no project \"" + key + "\"." + Spelling.suggest(key, known));
            }
        }
        return keys;
    }

    /** People paste whatever page of Jira they have open, or leave out the scheme. */
    private static URI site(String typed) {
        String scheme = typed.matches("(localhost|127\\.0\\.0\\.1)\\b.*") ? "http://" : "https://";
        String address = typed.contains("://") || !typed.matches(".*[.:].*") ? typed : scheme + typed;
        return JiraConfig.siteAddress(
                address.replaceFirst("(?<=\\.atlassian\\.net)/.*|(?<!/)/(browse|secure|projects|issues)/.*", ""));
    }
}
