package dev.bugcast.tracker.connect;

import dev.bugcast.Environment;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.github.GitHubTracker;
import dev.bugcast.tracker.jira.JiraTracker;
import dev.bugcast.tracker.jira.Site;
import dev.bugcast.tracker.redmine.RedmineTracker;

/** Builds a tracker from the config. */
public final class Trackers {
    private Trackers() {}

    /** Logs in, and throws if that is refused. */
    public static Tracker connect(TrackerConfig config, Environment environment) {
        return switch (config.kind()) {
            case JIRA -> new JiraTracker(Site.connectBriefly((JiraConfig) config, environment));
            case REDMINE -> new RedmineTracker((RedmineConfig) config, environment);
            case GITHUB -> new GitHubTracker((GitHubConfig) config, environment);
        };
    }

    /** The same for a token whose kind is not known. {@link Tracker#config} then says which way worked. */
    public static Tracker connectAnyWay(TrackerConfig config, Environment environment) {
        return config instanceof JiraConfig jira
                ? new JiraTracker(Site.connectEitherWay(jira, environment))
                : connect(config, environment);
    }
}
