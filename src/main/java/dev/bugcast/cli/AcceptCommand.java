package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.cli.options.ConfigOptions;
import dev.bugcast.config.Config;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.Acceptance;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.run.NightlyRun;
import dev.bugcast.run.ProjectReading;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.connect.Trackers;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "accept")
final class AcceptCommand extends Subcommand implements Runnable {
    @Parameters(paramLabel = "KEY", descriptionKey = "key")
    private String key = "";

    @Option(names = "--release", paramLabel = "NAME", required = true)
    private String release = "";

    @Option(names = "--why", paramLabel = "TEXT", required = true)
    private String why = "";

    @Option(names = "--by", paramLabel = "NAME")
    private @Nullable String by;

    @Mixin
    private ConfigOptions options;

    @Override
    public void run() {
        Config config = options.read(terminal());
        Config.Project project = options.oneProject(config);
        Tracker tracker = Trackers.connect(config.tracker(), environment());
        String account = tracker.account();
        Database database = Database.open(config.store(), environment().sleeper());
        NightlyRun run = new NightlyRun(tracker, database, config, project, environment());
        ProjectReading reading = run.read(null, Json.object());
        if (!reading.problem().isEmpty()) {
            throw new BadInputException(reading.problem() + " Mend that first.");
        }
        TrackedProject tracked = tracker.project(project.key());
        String name = unshipped(reading.view());
        Acceptance acceptance = new Acceptance(openIssue(reading.view()), name, requireNonNullElse(by, account), why);
        // The project's list overrides the config file's, so the file's acceptances are copied into it.
        JsonNode own = tracked.settings();
        Stream<Acceptance> others = project.settings().withProperty(own).ship().accepted().stream()
                .filter(other ->
                        !other.isOf(acceptance.bug()) || !other.release().equalsIgnoreCase(name));
        JsonNode all = Json.array(Stream.concat(others, Stream.of(acceptance)).toList());
        tracked.saveSettings(SettingsJson.edit(
                own, List.of("accepted=" + all), config.tracker().kind()));
        // So that a gate with --max-age finds it in the store.
        run.read(null, Json.object());
        terminal()
                .print("Accepted " + acceptance.bug() + " for " + name + ", by " + acceptance.by()
                        + ". The gate goes by it from now on, and the next run announces it.");
    }

    private String unshipped(ProjectView project) {
        String name = project.releaseNamed(release);
        if (project.calendar()
                .shipped(name)
                .filter(day -> day.isBefore(project.asOf()))
                .isPresent()) {
            throw new BadInputException("Release " + name + " has shipped, so there is no risk left to accept for it.");
        }
        return name;
    }

    /** The open issue's key as the tracker spells it. It is checked, since a typo could later match another bug. */
    private String openIssue(ProjectView project) {
        Issue issue = Stream.of(
                        project.issues(),
                        project.openAndPlanned(),
                        project.work(),
                        project.gaps().vanished())
                .flatMap(List::stream)
                .filter(each -> Acceptance.isSameKey(each.key(), key))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        project.key() + " has no bug or planned issue " + key + " that Bugcast reads."));
        if (project.triage(issue).resolved() != null) {
            throw new BadInputException(issue.key() + " is resolved, so it holds no release.");
        }
        return issue.key();
    }
}
