package dev.bugcast.nightly;

import dev.bugcast.Environment;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.connect.internal.Trackers;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.JiraTracker;
import dev.bugcast.nightly.internal.run.NightlyRun;
import dev.bugcast.project.internal.StoredProject;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.internal.Tracker;
import java.util.List;
import java.util.function.Supplier;

/** One project's job: sync, forecast, publish. Nothing is published unless the read was complete. */
public final class ProjectRun {
    private final Supplier<NightlyRun> run;

    /** The forecasts that were made, and what went wrong with some of them. */
    public record Result(List<Story> stories, List<String> failures) {}

    /** Each run logs in to the tracker that the config names. */
    public ProjectRun(Database database, Config config, Config.Project project, Environment environment) {
        this.run = () ->
                new NightlyRun(Trackers.connect(config.tracker(), environment), database, config, project, environment);
    }

    /**
     * For a Jira site that is logged in to already.
     *
     * @deprecated It knows only Jira. The constructor without a site serves any tracker.
     */
    @Deprecated(since = "0.2.0")
    public ProjectRun(Site site, Database database, Config config, Config.Project project, Environment environment) {
        Tracker tracker = new JiraTracker(site);
        this.run = () -> new NightlyRun(tracker, database, config, project, environment);
    }

    /** The file's settings, under the last of the project's own that worked. */
    public static Settings storedSettings(Database database, Config.Project project) {
        return new StoredProject(database, project).lastSettings();
    }

    public Result run(RunRequest request) {
        return run.get().run(request, null);
    }
}
