package dev.bugcast.jira;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Json;
import dev.bugcast.jira.Connector.Answer;
import dev.bugcast.jira.JiraException.Passing;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Tells a good answer from each kind of bad one. */
final class Answers {
    private static final int LONGEST_QUOTE = 400;
    private static final String SIGN_ON =
            " Either single sign-on stands in front of the REST API, or jira.url is not Jira's base address.";

    private Answers() {}

    /** Cloud answers a dead token with 200 and an empty list. Only a header gives it away. */
    static void checkLogin(Answer answer, Request request, URI site, UnaryOperator<String> withoutSecrets) {
        String reason = answer.header("X-Seraph-LoginReason");
        if (reason.contains("AUTHENTICATION_DENIED")
                || answer.header("X-Authentication-Denied-Reason").contains("CAPTCHA")) {
            throw new JiraException.LoginRefused(
                    site
                            + " refused the login and wants a CAPTCHA solved. Log in once in a browser with this account, and check its token.");
        }
        String said = answer.status() == 401 ? quoted(reasons(body(answer)), withoutSecrets) : "";
        if (said.toLowerCase(Locale.ROOT).contains("scope")) {
            throw new JiraException.Rejected(
                    request + " was refused because the token lacks the scope " + request.scope()
                            + ". The token itself is good: make one that has that scope too. Jira said: " + said,
                    answer.status(),
                    Set.of());
        }
        if (answer.status() == 401
                || reason.contains("AUTHENTICATED_FAILED")
                || (answer.status() < 300 && answer.header("X-AUSERNAME").equals("anonymous"))) {
            throw new JiraException.LoginRefused(
                    site + " refused the login: the token is wrong or has expired. Cloud needs jira.user with it, and a"
                            + " scoped token also jira.gateway; a Data Center personal access token takes no user."
                            + (said.isEmpty() ? "" : " Jira said: " + said));
        }
    }

    /** Throws for a fault that may pass. */
    static void checkPassing(Answer answer, String what, Instant now) {
        int status = answer.status();
        if (status == 429 || status == 409) {
            throw new Passing(
                    what + " was turned away (" + status + ").", Passing.Kind.THROTTLED, leastWait(answer, now));
        }
        if (status >= 500 || status == 408) {
            throw new Passing(
                    what + " failed on the server (" + status + ").", Passing.Kind.UNCLEAR, leastWait(answer, now));
        }
    }

    /** The body of a successful answer; a missing node where it has none. */
    static JsonNode json(Answer answer, Request request, String what, UnaryOperator<String> withoutSecrets) {
        if (answer.status() >= 400) {
            throw rejection(answer, what, withoutSecrets);
        }
        if (answer.status() >= 300) {
            throw new JiraException(what + " was redirected to "
                    + withoutSecrets.apply(answer.header("Location").replaceFirst("[?;#].*", "")) + "." + SIGN_ON);
        }
        String start = new String(answer.body(), 0, Math.min(answer.body().length, LONGEST_QUOTE), UTF_8).strip();
        if (start.startsWith("<")
                || (!start.isEmpty() && answer.header("Content-Type").contains("html"))) {
            throw new JiraException(what + " answered with a web page, not JSON." + SIGN_ON);
        }
        try {
            JsonNode json = Json.parse(answer.body());
            if (json.isMissingNode()
                    && (request.method().equals("GET") || request.method().equals("POST"))) {
                throw new IOException("empty");
            }
            return json;
        } catch (StreamConstraintsException e) {
            throw new JiraException(
                    what + " answered with JSON past a limit, such as that of " + Json.DEEPEST + " levels of nesting.");
        } catch (IOException e) {
            throw new Passing(what + " answered with broken JSON.", Passing.Kind.UNCLEAR, Duration.ZERO);
        }
    }

    private static JiraException rejection(Answer answer, String what, UnaryOperator<String> withoutSecrets) {
        if (answer.status() == 407) {
            return new JiraException(
                    "The proxy refused its login. Set jira.proxy to http://user:${PASSWORD}@host:port.");
        }
        JsonNode body = body(answer);
        List<String> reasons =
                body.isMissingNode() && answer.body().length > 0 ? List.of("The answer was not JSON.") : reasons(body);
        return new JiraException.Rejected(
                (what + " was refused (" + answer.status() + "). " + quoted(reasons, withoutSecrets)).strip(),
                answer.status(),
                body.path("errors")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toCollection(TreeSet::new)));
    }

    private static JsonNode body(Answer answer) {
        try {
            return Json.parse(answer.body());
        } catch (IOException notJson) {
            return MissingNode.getInstance();
        }
    }

    /** Jira has lists of errors. The gateway, and some plug-ins, have one text. */
    private static List<String> reasons(JsonNode body) {
        List<String> reasons = new ArrayList<>(Json.texts(body.path("errorMessages")));
        body.path("errors").forEachEntry((field, reason) -> reasons.add(field + ": " + reason.asText()));
        Stream.of("message", "errorMessage", "error")
                .flatMap(name -> Stream.ofNullable(Json.text(body.path(name))))
                .forEach(reasons::add);
        return reasons;
    }

    private static String quoted(List<String> reasons, UnaryOperator<String> withoutSecrets) {
        return StringUtils.left(
                withoutSecrets.apply(String.join(" ", reasons)).replaceAll("\\p{Cntrl}", " "), LONGEST_QUOTE);
    }

    /** Retry-After is seconds or a date, and a date is read against the server's own clock. */
    private static Duration leastWait(Answer answer, Instant localNow) {
        String retryAfter = answer.header("Retry-After").strip();
        if (retryAfter.matches("\\d{1,12}(\\.\\d+)?")) {
            return Duration.ofSeconds((long) Math.ceil(Double.parseDouble(retryAfter)));
        }
        Instant now = moment(answer.header("Date"), DateTimeFormatter.RFC_1123_DATE_TIME)
                .orElse(localNow);
        return moment(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                .or(() -> moment(
                        answer.status() == 429 ? answer.header("X-RateLimit-Reset") : "",
                        DateTimeFormatter.ISO_OFFSET_DATE_TIME))
                .map(until -> Duration.between(now, until))
                .orElse(Duration.ZERO);
    }

    private static Optional<Instant> moment(String text, DateTimeFormatter format) {
        try {
            return Optional.of(OffsetDateTime.parse(text, format).toInstant());
        } catch (DateTimeParseException notADate) {
            return Optional.empty();
        }
    }
}
