package dev.bugcast.jira;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.internal.http.Request;
import dev.bugcast.tracker.internal.http.Transport;
import java.net.URI;
import java.util.Optional;
import java.util.function.Supplier;

/** The shared transport, at the address that the login needs, and failing with {@link JiraException}. */
final class JiraTransport {
    private final Transport transport;
    private final boolean scoped;

    JiraTransport(JiraConfig config, Environment environment) {
        boolean oauth = config.login() instanceof JiraConfig.OAuth;
        // Cloud takes OAuth tokens only at the gateway.
        boolean gateway = config.gateway() || (oauth && config.url().getHost().endsWith(".atlassian.net"));
        URI apiUrl = config.apiUrl();
        URI base = apiUrl == null && gateway
                ? gatewayAddress(config, environment)
                : requireNonNullElse(apiUrl, config.url());
        URI tokenUrl = URI.create(
                base.toString().startsWith(gateway() + "/")
                        ? gateway() + "/oauth/token"
                        : config.url() + "/rest/oauth2/latest/token");
        this.transport = new Transport(
                config,
                base,
                new JiraProtocol(config.url(), new Credentials(config, tokenUrl, environment)),
                environment);
        this.scoped = config.gateway() || oauth || base.getPath().contains("/ex/jira/");
    }

    /** Atlassian's, unless a stand-in is named for a rehearsal. */
    private static String gateway() {
        return System.getProperty("bugcast.gateway", "https://api.atlassian.com");
    }

    static URI gatewayAddress(JiraConfig config, Environment environment) {
        Request request = Request.get("/_edge/tenant_info");
        Transport site = new Transport(config, config.url(), new JiraProtocol(config.url(), null), environment);
        String cloudId = Json.text(asJira(() -> site.send(request)).path("cloudId"));
        if (cloudId == null) {
            throw new JiraException(request + " at " + config.url() + " named no cloud id. Set jira.apiUrl to "
                    + gateway() + "/ex/jira/CLOUD-ID.");
        }
        return URI.create(gateway() + "/ex/jira/" + Request.encode(cloudId));
    }

    /** Whether a token's scopes may forbid what its account is permitted. */
    boolean hasScopes() {
        return scoped;
    }

    JsonNode send(Request request) {
        return asJira(() -> transport.send(request));
    }

    /** Empty where Jira says that there is no such thing. */
    Optional<JsonNode> find(Request request) {
        return asJira(() -> transport.find(request));
    }

    /** For an operation whose answer says nothing, and may be empty. */
    void sendIgnoringBody(Request request) {
        asJira(() ->
                transport.handle(request, answer -> answer.status() < 300 ? answer : transport.json(answer, request)));
    }

    /** Where a download would be redirected, without going there; empty text if it is not. */
    String redirect(Request request) {
        return asJira(() -> transport.handle(request.with("Accept", "*/*"), answer -> answer.header("Location")));
    }

    int writes() {
        return transport.writes();
    }

    private static <T> T asJira(Supplier<T> call) {
        try {
            return call.get();
        } catch (TrackerException e) {
            throw JiraException.of(e);
        }
    }
}
