package dev.bugcast.tracker.jira;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Transport;
import java.net.URI;

/** Sets up the shared transport, at the address that the login needs. */
final class JiraTransport {
    private JiraTransport() {}

    static Transport open(JiraConfig config, Environment environment) {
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
        Credentials credentials = new Credentials(config, tokenUrl, environment);
        return new Transport(config, base, new JiraProtocol(config.url(), credentials), environment);
    }

    /** Atlassian's, unless a stand-in is named for a rehearsal. */
    private static String gateway() {
        return System.getProperty("bugcast.gateway", "https://api.atlassian.com");
    }

    static URI gatewayAddress(JiraConfig config, Environment environment) {
        Request request = Request.get("/_edge/tenant_info");
        Transport site = new Transport(config, config.url(), new JiraProtocol(config.url(), null), environment);
        String cloudId = Json.text(site.send(request).path("cloudId"));
        if (cloudId == null) {
            throw new TrackerException(request + " at " + config.url() + " named no cloud id. Set jira.apiUrl to "
                    + gateway() + "/ex/jira/CLOUD-ID.");
        }
        return URI.create(gateway() + "/ex/jira/" + Request.encode(cloudId));
    }

    /** Whether a token's scopes may forbid what its account is permitted. */
    static boolean hasScopes(JiraConfig config) {
        URI base = requireNonNullElse(config.apiUrl(), config.url());
        return config.gateway()
                || config.login() instanceof JiraConfig.OAuth
                || base.getPath().contains("/ex/jira/");
    }
}
