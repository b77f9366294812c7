package dev.bugcast.config;

import dev.bugcast.Secret;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Redmine.
 *
 * @param token the account's API key
 * @param issueType the tracker of the forecast issue; null to take one that holds no bugs
 * @param markup null to ask the site
 */
public record RedmineConfig(
        URI url,
        Secret token,
        @Nullable URI proxy,
        @Nullable Path caFile,
        Duration timeout,
        int parallelRequests,
        @Nullable String issueType,
        @Nullable Markup markup)
        implements TrackerConfig {
    public static final String SETTINGS_PAGE = "Bugcast";

    /** A site's text formatting. */
    public enum Markup {
        TEXTILE,
        MARKDOWN
    }

    /** A site with nothing unusual. */
    public static RedmineConfig of(URI url, Secret token) {
        return new RedmineConfig(
                url, token, null, null, JiraConfig.USUAL_TIMEOUT, JiraConfig.USUAL_PARALLEL_REQUESTS, null, null);
    }

    @Override
    public TrackerKind kind() {
        return TrackerKind.REDMINE;
    }

    /** Leaves out the proxy, whose address may hold a password. */
    @Override
    public String toString() {
        return "Redmine at " + url;
    }
}
