package dev.bugcast.config;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How to reach a tracker: what all of them have in common. */
public sealed interface TrackerConfig permits JiraConfig, RedmineConfig, GitHubConfig {
    TrackerKind kind();

    /** Where people browse. */
    URI url();

    @Nullable
    URI proxy();

    /** PEM certificates to trust beside the usual ones. */
    @Nullable
    Path caFile();

    /** For one request, body included. */
    Duration timeout();

    int parallelRequests();

    /** What {@code init} writes about the login beside the token, as lines of YAML. */
    default String loginLines() {
        return "";
    }

    /** The address of an issue's page, up to its key or number. */
    default String issuePages(String project) {
        return url() + kind().issuePath(project);
    }
}
