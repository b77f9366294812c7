package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.Secret;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.config.Config;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.store.Database;
import dev.bugcast.store.Lock;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.connect.Trackers;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "setup")
final class SetupCommand extends Subcommand implements Runnable {

    @Mixin
    private ConfigOptions options;

    @Option(names = "--user", paramLabel = "EMAIL")
    private @Nullable String user;

    @Option(names = "--token-env", paramLabel = "NAME")
    private @Nullable String tokenVariable;

    @Option(names = "--dry-run")
    private boolean dryRun;

    @Override
    public void run() {
        Config config = tokenVariable == null ? options.read(terminal()) : options.readWithoutTokens(terminal());
        List<String> projects =
                options.projects(config).stream().map(Config.Project::key).toList();
        Database database = Database.open(config.store(), environment().sleeper());
        Tracker tracker = config.tracker() instanceof JiraConfig jira
                ? connect(jira)
                : Trackers.connect(asItself(), environment());
        Lock lock = database.lock("_setup", environment().sleeper());
        try (lock) {
            tracker.setUp(projects, database.notes(Notes.SITE), dryRun, terminal()::print);
        }
    }

    private TrackerConfig asItself() {
        if (user != null || tokenVariable != null) {
            throw new BadInputException(
                    "--user and --token-env are for Jira. Elsewhere setup changes nothing, and needs no admin.");
        }
        return options.read(terminal()).tracker();
    }

    /** An admin's token need not be of the same kind as the nightly one, so the gateway is tried both ways. */
    private Tracker connect(JiraConfig jira) {
        try {
            return user == null && tokenVariable == null
                    ? Trackers.connect(jira, environment())
                    : Trackers.connectAnyWay(jira.withLogin(admin(jira.login()), jira.gateway()), environment());
        } catch (TrackerException e) {
            if (user != null || !e.isRefusedLogin()) {
                throw e;
            }
            throw new OperationException(
                    e.getMessage() + " If this is an admin's token on Cloud, add --user with that admin's email.", e);
        }
    }

    private JiraConfig.Token admin(JiraConfig.Login usual) {
        JiraConfig.Token own = usual instanceof JiraConfig.Token token ? token : null;
        String name = user == null && own != null ? own.user() : user;
        String account = name == null || name.isBlank() ? null : name.strip();
        if (tokenVariable == null && own != null) {
            return new JiraConfig.Token(account, own.token());
        }
        String variable = Typed.variable("--token-env", requireNonNullElse(tokenVariable, "JIRA_TOKEN"));
        String token = terminal().variables().getOrDefault(variable, "").strip();
        if (token.isEmpty()) {
            throw new BadInputException(
                    "The environment variable " + variable + " is not set. Put the admin's token in it.");
        }
        return new JiraConfig.Token(account, new Secret(token));
    }
}
