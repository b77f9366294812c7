package dev.bugcast.publish;

import dev.bugcast.config.Settings;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.JiraTracker;
import dev.bugcast.publish.internal.ForecastWriter;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import dev.bugcast.store.internal.VersionNames;
import dev.bugcast.tracker.internal.Board;
import dev.bugcast.tracker.internal.Tracker;
import java.util.List;
import java.util.Set;

/**
 * Publishes a project's forecasts to Jira.
 *
 * @deprecated It knows only Jira. A {@code ProjectRun} publishes to any tracker.
 */
@Deprecated(since = "0.2.0")
public final class Publisher {
    private final ForecastWriter writer;

    /** What became of one forecast. It is not {@code written} when the issue already holds a later one. */
    public record Published(String issueKey, boolean written) {}

    public Publisher(Site site, String project, Settings settings, Database database) {
        Tracker tracker = new JiraTracker(site);
        Board board = tracker.project(project).board(settings, database);
        VersionNames versions = database.issues(project).versionNames();
        ForecastWriter.Project target =
                new ForecastWriter.Project(project, settings, database.notes(project), versions, List.of());
        writer = new ForecastWriter(tracker, board, target, site.environment().sleeper());
    }

    /** A {@code problem} with the project's settings is announced once, in a new comment, which reaches the watchers. */
    public Published publish(Story story, String problem) {
        ForecastWriter.Outcome outcome = writer.publish(story, problem, Set.of());
        return new Published(outcome.issueKey(), outcome.written());
    }
}
