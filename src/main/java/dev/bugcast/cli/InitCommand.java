package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Secret;
import dev.bugcast.Spelling;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.config.FirstConfig;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.config.Zones;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.report.OutputFile;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.connect.Trackers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "init")
final class InitCommand extends Subcommand implements Runnable {
    private static final int MOST_LISTED = 40;

    @Option(names = "--config", paramLabel = "FILE")
    private Path file = Path.of(ConfigOptions.USUAL_FILE);

    @Option(names = "--tracker", paramLabel = "jira|redmine|github")
    private @Nullable TrackerKind tracker;

    @Option(names = "--url", paramLabel = "URL")
    private @Nullable String url;

    @Option(names = "--user", paramLabel = "EMAIL")
    private @Nullable String user;

    @Option(names = "--project", paramLabel = "KEY", split = ",", hideParamSyntax = true)
    private List<String> projects = new ArrayList<>();

    @Option(names = "--release-when", paramLabel = "RULE")
    private @Nullable String releaseWhen;

    @Option(names = "--ship-when", paramLabel = "CRITERIA")
    private @Nullable String shipWhen;

    @Option(names = "--time-zone", paramLabel = "ID")
    private String zone = ZoneId.systemDefault().getId();

    @Option(names = "--token-env", paramLabel = "NAME")
    private @Nullable String tokenVariable;

    @Option(names = "--gateway")
    private boolean gateway;

    @Option(names = "--force")
    private boolean force;

    @Override
    public void run() {
        if (Files.exists(file) && !force) {
            throw new BadInputException(file + " exists already. Add --force to replace it.");
        }
        OutputFile.check(file);
        ZoneId timeZone = Zones.parse(zone);
        Questions questions = new Questions(terminal());
        Optional<TypedAddress> given = TypedAddress.given(url, tracker, projects);
        boolean asking = given.isEmpty() || projects.isEmpty();
        Optional.ofNullable(tokenVariable).ifPresent(name -> Typed.variable("--token-env", name));
        TypedAddress site = given.orElseGet(() -> questions.ask(
                "The tracker's address, such as https://example.atlassian.net:",
                "--url",
                answer -> TypedAddress.of(answer, tracker)));
        String variable = requireNonNullElse(tokenVariable, site.kind().tokenVariable());
        String account = account(site.kind(), questions, asking);
        String fromVariable = terminal().variables().getOrDefault(variable, "").strip();
        String token = fromVariable.isEmpty() && asking
                ? questions.secret("Its token (used now to check the projects, and not saved):", variable)
                : fromVariable;
        TrackerConfig typed = site.config(account, new Secret(token), gateway);
        Optional<Tracker> connected =
                token.isEmpty() ? Optional.empty() : Optional.of(Trackers.connectAnyWay(typed, environment()));
        List<Tracker.Listed> visible = connected.map(Tracker::projects).orElse(List.of());
        List<String> keys = projects.isEmpty()
                ? askProjects(questions, site.kind(), visible)
                : checked(projects, site.kind(), visible);
        if (!site.kind().has(TrackerKind.Trait.LISTS_PROJECTS)) {
            connected.ifPresent(login -> keys.forEach(key -> login.project(key).requireVisible()));
        }
        ReleaseRule rule = releaseWhen == null
                ? ReleaseRule.DEFAULT
                : settingsWith("releaseWhen", releaseWhen).releaseWhen();
        List<ShipCriterion> criteria = shipWhen != null
                ? criteria(shipWhen)
                : (asking ? askCriteria(questions) : ShipPolicy.DEFAULT.shipWhen());
        TrackerConfig found = connected.map(Tracker::config).orElse(typed);
        OutputFile.write(file, FirstConfig.text(found, variable, timeZone, rule, criteria, keys));
        if (!Files.exists(file.resolveSibling(FirstConfig.SCHEMA))) {
            OutputFile.write(file.resolveSibling(FirstConfig.SCHEMA), FirstConfig.schema());
        }
        String flag = file.equals(Path.of(ConfigOptions.USUAL_FILE)) ? "" : " --config " + file;
        boolean guessed = tracker == null && connected.isEmpty();
        String guess = guessed ? ", for " + site.kind().title() + " (--tracker names another)" : "";
        terminal().print("Wrote " + file + guess + ". Next:");
        if (fromVariable.isEmpty()) {
            terminal().print("  export " + variable + "=<the token>");
        }
        Stream.of("doctor", "setup", "run").forEach(command -> terminal().print("  bugcast " + command + flag));
    }

    private String account(TrackerKind kind, Questions questions, boolean asking) {
        boolean namedLogin = kind.has(TrackerKind.Trait.NAMED_LOGIN);
        if (!namedLogin && (user != null || gateway)) {
            throw new BadInputException(
                    "--user and --gateway are for Jira. " + kind.title() + " needs only the token.");
        }
        return namedLogin && user == null && asking
                ? questions.ask(
                        "The account's email (empty for a Data Center personal access token):",
                        "--user",
                        answer -> answer)
                : requireNonNullElse(user, "");
    }

    private List<String> askProjects(Questions questions, TrackerKind kind, List<Tracker.Listed> visible) {
        visible.stream()
                .limit(MOST_LISTED)
                .forEach(project -> terminal().err().printf("  %-12s %s%n", project.key(), project.name()));
        if (visible.size() > MOST_LISTED) {
            terminal().say("  and " + (visible.size() - MOST_LISTED) + " more");
        }
        String only = visible.size() == 1 ? visible.get(0).key() : "";
        return questions.ask(
                "The keys of the projects to forecast" + (only.isEmpty() ? ":" : " [" + only + "]:"),
                "--project",
                answer -> checked(List.of((answer.isEmpty() ? only : answer).split("[,\\s]+")), kind, visible));
    }

    private static List<String> checked(List<String> typed, TrackerKind kind, List<Tracker.Listed> visible) {
        List<String> known = visible.stream().map(Tracker.Listed::key).toList();
        return typed.stream()
                .map(String::strip)
                .map(key -> kind.projectKey(key)
                        .filter(spelt -> known.isEmpty() || known.contains(spelt))
                        .orElseThrow(() -> new BadInputException("This account sees no project \""
                                + kind.projectKey(key).orElse(key) + "\"."
                                + (known.isEmpty()
                                        ? " Give " + kind.keyExample() + "."
                                        : Spelling.suggest(key, known)))))
                .distinct()
                .toList();
    }

    /** Asks for the ship criteria. End of input takes the default, since a script may not answer this question. */
    private List<ShipCriterion> askCriteria(Questions questions) {
        terminal().say("""
                When is a release fit to ship? By default, when no bug of the top severity is open, other open bugs \
                are not far above
                usual, the planned work is done, and no more bugs would turn up afterwards than in recent releases.""");
        return questions.askOrTake(
                "Press Enter for that, or give your own limits, such as openAtMost:5,"
                        + "escapesAtMost:20,unfinishedAtMost:0:",
                ShipPolicy.DEFAULT.shipWhen(),
                answer -> answer.equalsIgnoreCase("work") ? ShipPolicy.DEFAULT.shipWhen() : criteria(answer));
    }

    private static List<ShipCriterion> criteria(String text) {
        return settingsWith("shipWhen", text).ship().shipWhen();
    }

    private static Settings settingsWith(String name, String text) {
        return Settings.DEFAULT.withFlags(Json.object().set(name, SettingsJson.value(name, text)));
    }
}
