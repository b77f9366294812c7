package dev.bugcast.tracker.jira;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import dev.bugcast.tracker.http.Transport;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The Authorization header: from a token, or from OAuth client credentials, renewed before they expire. */
final class Credentials {
    private static final Duration RENEW_EARLY = Duration.ofMinutes(2);

    private final JiraConfig.Login login;
    private final @Nullable Transport issuer;
    private final URI tokenUrl;
    private final Clock clock;
    private final List<String> secrets = new CopyOnWriteArrayList<>();
    private String header = "";
    private Instant renewAt = Instant.MIN;

    Credentials(JiraConfig config, URI usualTokenUrl, Environment environment) {
        this.login = config.login();
        this.tokenUrl = login instanceof JiraConfig.OAuth oauth
                ? requireNonNullElse(oauth.tokenUrl(), usualTokenUrl)
                : usualTokenUrl;
        this.issuer = login instanceof JiraConfig.OAuth
                ? new Transport(config, tokenUrl, new JiraProtocol(config.url(), null), environment)
                : null;
        this.clock = environment.clock();
        if (login instanceof JiraConfig.Token token) {
            header = token.user() == null
                    ? "Bearer " + token.token().value()
                    : Request.basic(token.user() + ":" + token.token().value());
            secrets.addAll(List.of(
                    header.substring(header.indexOf(' ') + 1), token.token().value()));
        }
    }

    synchronized String header() {
        if (login instanceof JiraConfig.OAuth oauth && !clock.instant().isBefore(renewAt)) {
            renew(oauth, requireNonNull(issuer));
        }
        return header;
    }

    List<String> secrets() {
        return secrets;
    }

    private void renew(JiraConfig.OAuth oauth, Transport issuer) {
        String scope = oauth.scope();
        String form = "grant_type=client_credentials&client_id=" + Request.encode(oauth.clientId()) + "&client_secret="
                + Request.encode(oauth.clientSecret().value())
                + (tokenUrl.getHost().endsWith(".atlassian.com") ? "&audience=api.atlassian.com" : "")
                + (scope == null ? "" : "&scope=" + Request.encode(scope));
        Request request = new Request("POST", "", "application/x-www-form-urlencoded", form.getBytes(UTF_8), true);
        Transport.Reply grant = issuer.reply(request, status -> status >= 400);
        String token = Json.text(grant.json().path("access_token"));
        if (token == null) {
            throw new TrackerException.LoginRefused("The OAuth token request to " + tokenUrl + " was refused ("
                    + grant.answer().status() + "). Check jira.oauth.");
        }
        secrets.addAll(List.of(token, oauth.clientSecret().value()));
        header = "Bearer " + token;
        long seconds = grant.json().path("expires_in").asLong(TimeUnit.HOURS.toSeconds(1));
        renewAt = clock.instant().plusSeconds(seconds).minus(RENEW_EARLY);
    }
}
