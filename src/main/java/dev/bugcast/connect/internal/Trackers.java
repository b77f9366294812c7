package dev.bugcast.connect.internal;

import dev.bugcast.Environment;
import dev.bugcast.config.GitHubConfig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.config.RedmineConfig;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.github.internal.GitHubTracker;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.JiraTracker;
import dev.bugcast.redmine.internal.RedmineTracker;
import dev.bugcast.tracker.internal.Tracker;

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
