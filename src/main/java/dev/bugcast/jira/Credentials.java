package dev.bugcast.jira;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Json;
import dev.bugcast.config.JiraConfig;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/** The Authorization header: from a token, or from OAuth client credentials, renewed before they expire. */
final class Credentials {
    private static final Duration RENEW_EARLY = Duration.ofMinutes(2);

    private final JiraConfig.Login login;
    private final URI usualTokenUrl;
    private final Connector connector;
    private final Clock clock;
    private final List<String> secrets = new CopyOnWriteArrayList<>();
    private String header = "";
    private Instant renewAt = Instant.MIN;

    Credentials(JiraConfig.Login login, URI usualTokenUrl, Connector connector, Clock clock) {
        this.login = login;
        this.usualTokenUrl = usualTokenUrl;
        this.connector = connector;
        this.clock = clock;
        if (login instanceof JiraConfig.Token token) {
            header = token.user() == null
                    ? "Bearer " + token.token().value()
                    : Connector.basic(token.user() + ":" + token.token().value());
            secrets.addAll(List.of(
                    header.substring(header.indexOf(' ') + 1), token.token().value()));
        }
    }

    synchronized String header() {
        if (login instanceof JiraConfig.OAuth oauth && !clock.instant().isBefore(renewAt)) {
            renew(oauth);
        }
        return header;
    }

    /** A proxy or a plug-in can echo a request's headers in its error text. */
    String withoutSecrets(String text) {
        return secrets.stream()
                .reduce(
                        text,
                        (clean, secret) ->
                                clean.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(secret) + "(?!\\p{Alnum})", "***"));
    }

    private void renew(JiraConfig.OAuth oauth) {
        URI url = requireNonNullElse(oauth.tokenUrl(), usualTokenUrl);
        String scope = oauth.scope();
        String form = "grant_type=client_credentials&client_id=" + Request.encode(oauth.clientId()) + "&client_secret="
                + Request.encode(oauth.clientSecret().value())
                + (url.getHost().endsWith(".atlassian.com") ? "&audience=api.atlassian.com" : "")
                + (scope == null ? "" : "&scope=" + Request.encode(scope));
        Request request = new Request("POST", "", "application/x-www-form-urlencoded", form.getBytes(UTF_8), true);
        String what = "The OAuth token request to " + url;
        Connector.Answer answer = connector.exchange(url, request, null);
        Answers.checkPassing(answer, what, clock.instant());
        JsonNode grant = answer.status() >= 400
                ? MissingNode.getInstance()
                : Answers.json(answer, request, what, this::withoutSecrets);
        String token = Json.text(grant.path("access_token"));
        if (token == null) {
            throw new JiraException.LoginRefused(what + " was refused (" + answer.status() + "). Check jira.oauth.");
        }
        secrets.addAll(List.of(token, oauth.clientSecret().value()));
        header = "Bearer " + token;
        renewAt = clock.instant()
                .plusSeconds(grant.path("expires_in").asLong(Duration.ofHours(1).toSeconds()))
                .minus(RENEW_EARLY);
    }
}
