package dev.bugcast.config;

import dev.bugcast.Secret;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How to reach GitHub.
 *
 * @param url where people browse; an API's address is taken for its site's
 */
public record GitHubConfig(
        URI url,
        Secret token,
        @Nullable URI proxy,
        @Nullable Path caFile,
        Duration timeout) implements TrackerConfig {
    public static final URI USUAL_URL = URI.create("https://github.com");
    public static final String SETTINGS_FILE = ".github/bugcast.yml";

    public GitHubConfig {
        url = URI.create(url.toString()
                .replaceFirst("/api/v3$", "")
                .replaceFirst("(?i)//(?:api|www)\\.(?=github\\.com$|[\\w-]+\\.ghe\\.com$)", "//"));
    }

    /** A site with nothing unusual. */
    public static GitHubConfig of(URI url, Secret token) {
        return new GitHubConfig(url, token, null, null, JiraConfig.USUAL_TIMEOUT);
    }

    /** GitHub's own sites have a host for the API, and Enterprise Server has a path. */
    public URI apiUrl() {
        return URI.create(
                url.getHost().matches("(?i)github\\.com|[\\w-]+\\.ghe\\.com")
                        ? "https://api." + url.getHost()
                        : url + "/api/v3");
    }

    @Override
    public TrackerKind kind() {
        return TrackerKind.GITHUB;
    }

    /** GitHub counts requests side by side against its secondary limits. */
    @Override
    public int parallelRequests() {
        return 1;
    }

    /** Leaves out the proxy, whose address may hold a password. */
    @Override
    public String toString() {
        return "GitHub at " + url;
    }
}
