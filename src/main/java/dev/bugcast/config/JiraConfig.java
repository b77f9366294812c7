package dev.bugcast.config;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Secret;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Jira.
 *
 * @param apiUrl where requests go, if not to {@code url}
 * @param gateway whether to look up the site's address on Atlassian's gateway, which scoped tokens need
 * @param flavor null to ask the site
 * @param fields ids of the forecast's fields by name, for a site where a name is not enough
 * @param issueType the type of the forecast issue
 */
public record JiraConfig(
        URI url,
        @Nullable URI apiUrl,
        boolean gateway,
        Login login,
        @Nullable Flavor flavor,
        @Nullable URI proxy,
        @Nullable Path caFile,
        Duration timeout,
        int parallelRequests,
        Map<String, String> fields,
        String issueType)
        implements TrackerConfig {

    static final Duration USUAL_TIMEOUT = Duration.ofSeconds(60);
    static final String USUAL_ISSUE_TYPE = "Task";
    static final int USUAL_PARALLEL_REQUESTS = 4;

    /** The two kinds of Jira. */
    public enum Flavor {
        CLOUD,
        DATA_CENTER
    }

    /** How Bugcast proves who it is. */
    public sealed interface Login {}

    /** With a user, Basic; without, Bearer. */
    public record Token(@Nullable String user, Secret token) implements Login {}

    /** OAuth client credentials. A null token URL means the usual one for the site. */
    public record OAuth(
            String clientId,
            Secret clientSecret,
            @Nullable URI tokenUrl,
            @Nullable String scope) implements Login {}

    /** A site with nothing unusual. */
    public static JiraConfig of(URI url, Login login) {
        return new JiraConfig(
                url,
                null,
                false,
                login,
                null,
                null,
                null,
                USUAL_TIMEOUT,
                USUAL_PARALLEL_REQUESTS,
                Map.of(),
                USUAL_ISSUE_TYPE);
    }

    @Override
    public TrackerKind kind() {
        return TrackerKind.JIRA;
    }

    public JiraConfig withLogin(Login other, boolean throughGateway) {
        return new JiraConfig(
                url,
                apiUrl,
                throughGateway,
                other,
                flavor,
                proxy,
                caFile,
                timeout,
                parallelRequests,
                fields,
                issueType);
    }

    /** A web address without its closing slash. */
    static URI address(String text) {
        try {
            URI uri = new URI(text.strip().replaceFirst("/+$", ""));
            if (uri.getHost() != null
                    && uri.getPort() <= 65_535
                    && uri.getQuery() == null
                    && uri.getFragment() == null
                    && List.of("http", "https").contains(requireNonNullElse(uri.getScheme(), ""))) {
                return uri;
            }
        } catch (URISyntaxException quotesTheText) {
            // Refused below, in words that show no password.
        }
        throw new BadInputException("the address must look like https://tracker.example.com.");
    }

    /** The same, for an address that is shown in messages and links. */
    public static URI siteAddress(String text) {
        URI uri = address(text);
        if (uri.getUserInfo() != null) {
            throw new BadInputException("the address must not hold a user or a password.");
        }
        return uri;
    }

    /** Leaves out the proxy, whose address may hold a password. */
    @Override
    public String toString() {
        return "Jira at " + url;
    }

    @Override
    public String loginLines() {
        String user = login instanceof Token token ? token.user() : null;
        return (gateway ? "  gateway: true  # this token works only through Atlassian's gateway\n" : "")
                + (user == null ? "" : "  user: " + TextNode.valueOf(user) + "\n");
    }
}
