package dev.bugcast.jira;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.JiraConfig;
import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Every request to Jira passes through here: logged in, checked, and tried again where that is safe. */
final class Transport {

    private final JiraConfig config;
    private final Clock clock;
    private final Connector connector;
    private final Retries retries;
    private final URI base;
    private final Credentials credentials;
    private final AtomicInteger writes = new AtomicInteger();

    /** Once the login is refused nothing more is sent, since a few more tries would set off a CAPTCHA. */
    private volatile JiraException.@Nullable LoginRefused refusal;

    Transport(JiraConfig config, Environment environment) {
        this.config = config;
        this.clock = environment.clock();
        this.connector = new Connector(config);
        this.retries = new Retries(environment);
        // Cloud takes OAuth tokens only at the gateway.
        boolean gateway = config.gateway()
                || (config.login() instanceof JiraConfig.OAuth
                        && config.url().getHost().endsWith(".atlassian.net"));
        URI apiUrl = config.apiUrl();
        this.base = apiUrl == null && gateway
                ? gatewayAddress(config.url(), connector, retries, clock)
                : requireNonNullElse(apiUrl, config.url());
        URI tokenUrl = URI.create(
                base.toString().startsWith(gateway() + "/")
                        ? gateway() + "/oauth/token"
                        : config.url() + "/rest/oauth2/latest/token");
        this.credentials = new Credentials(config.login(), tokenUrl, connector, clock);
    }

    /** Atlassian's, unless a stand-in is named for a rehearsal. */
    private static String gateway() {
        return System.getProperty("bugcast.gateway", "https://api.atlassian.com");
    }

    /** Whether a token's scopes may forbid what its account is permitted. */
    boolean hasScopes() {
        return config.gateway()
                || config.login() instanceof JiraConfig.OAuth
                || base.getPath().contains("/ex/jira/");
    }

    static URI gatewayAddress(URI site, Connector connector, Retries retries, Clock clock) {
        Request request = Request.get("/_edge/tenant_info");
        String what = request + " at " + site;
        JsonNode tenant = retries.run(request, () -> {
            Connector.Answer answer = connector.exchange(site, request, null);
            Answers.checkPassing(answer, what, clock.instant());
            return Answers.json(answer, request, what, UnaryOperator.identity());
        });
        String cloudId = Json.text(tenant.path("cloudId"));
        if (cloudId == null) {
            throw new JiraException(
                    what + " named no cloud id. Set jira.apiUrl to " + gateway() + "/ex/jira/CLOUD-ID.");
        }
        return URI.create(gateway() + "/ex/jira/" + Request.encode(cloudId));
    }

    JsonNode send(Request request) {
        return retries.run(
                request,
                () -> Answers.json(exchange(request), request, request + " at " + base, credentials::withoutSecrets));
    }

    int writes() {
        return writes.get();
    }

    /** Empty where Jira says that there is no such thing. */
    Optional<JsonNode> find(Request request) {
        try {
            return Optional.of(send(request));
        } catch (JiraException.Rejected e) {
            if (e.status() == 404) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** For an operation whose answer says nothing, and may be empty. */
    void sendIgnoringBody(Request request) {
        retries.run(request, () -> {
            Connector.Answer answer = exchange(request);
            return answer.status() < 300
                    ? answer
                    : Answers.json(answer, request, request + " at " + base, credentials::withoutSecrets);
        });
    }

    /** Where a request would be redirected, without going there; empty text if it is not. */
    String redirect(Request request) {
        return retries.run(request, () -> exchange(request).header("Location"));
    }

    private Connector.Answer exchange(Request request) {
        JiraException.LoginRefused earlier = refusal;
        if (earlier != null) {
            throw earlier;
        }
        try {
            Connector.Answer answer = connector.exchange(base, request, credentials.header());
            Answers.checkLogin(answer, request, config.url(), credentials::withoutSecrets);
            Answers.checkPassing(answer, request + " at " + base, clock.instant());
            if (request.isWrite() && answer.status() < 300) {
                writes.incrementAndGet();
            }
            return answer;
        } catch (JiraException.LoginRefused e) {
            refusal = e;
            throw e;
        }
    }
}
