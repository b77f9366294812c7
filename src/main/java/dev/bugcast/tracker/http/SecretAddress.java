package dev.bugcast.tracker.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Secret;
import dev.bugcast.config.TrackerConfig;
import dev.bugcast.tracker.TrackerException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * Posts JSON to an address that is itself a secret, through the tracker's proxy and with its certificates. No fault
 * names it.
 */
public final class SecretAddress {
    private static final int ATTEMPTS = 3;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Connector connector;
    private final Environment environment;

    public SecretAddress(TrackerConfig network, Environment environment) {
        this.connector = new Connector(network);
        this.environment = environment;
    }

    /**
     * Empty when it was taken, and otherwise a clause that says why not. A post that may have arrived is not repeated
     * here.
     */
    public Optional<String> post(Secret address, JsonNode body) {
        URI uri = URI.create(address.value());
        URI base = URI.create(uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort()));
        Request request =
                Request.create(uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery()), body);
        Map<String, String> login =
                uri.getUserInfo() == null ? Map.of() : Map.of("Authorization", Request.basic(uri.getUserInfo()));
        for (int attempt = 1; ; attempt++) {
            Duration wait = Duration.ofSeconds(attempt);
            String fault;
            try {
                Response answer = connector.exchange(base, request, login);
                if (answer.status() / 100 == 2) {
                    return Optional.empty();
                }
                // Slack's reason is one word. Any other text might repeat the address.
                String reason = new String(answer.body(), UTF_8).strip();
                boolean quotable =
                        reason.matches("[a-z_]{3,40}") && !address.value().contains(reason);
                fault = "it answered with the status " + answer.status() + (quotable ? " (" + reason + ")" : "");
                String retryAfter = answer.header("Retry-After");
                wait = retryAfter.matches("\\d{1,6}") ? Duration.ofSeconds(Long.parseLong(retryAfter)) : wait;
                if (answer.status() != 429 && answer.status() != 503) {
                    return Optional.of(fault);
                }
            } catch (TransientFault e) {
                if (e.kind() != TransientFault.Kind.UNREACHABLE) {
                    return Optional.of("it gave no answer");
                }
                fault = "it cannot be reached";
            } catch (TrackerException e) {
                return Optional.of("its certificate is not trusted, or its answer is too large");
            }
            if (attempt == ATTEMPTS || wait.compareTo(LONGEST_WAIT) > 0) {
                return Optional.of(fault);
            }
            environment.sleeper().sleep(wait);
        }
    }
}
