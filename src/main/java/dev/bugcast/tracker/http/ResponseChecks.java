package dev.bugcast.tracker.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.TrackerKind;
import dev.bugcast.tracker.TrackerException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Tells a good answer from each kind of bad one. */
final class ResponseChecks {
    static final int LONGEST_QUOTE = 400;

    private ResponseChecks() {}

    /** Throws for a fault that may pass. */
    static void checkPassing(Response answer, String what, Instant now) {
        int status = answer.status();
        if (status == 429 || status == 409) {
            throw new TransientFault(
                    what + " was turned away (" + status + ").", TransientFault.Kind.THROTTLED, leastWait(answer, now));
        }
        if (status >= 500 || status == 408) {
            throw new TransientFault(
                    what + " failed on the server (" + status + ").",
                    TransientFault.Kind.UNCLEAR,
                    leastWait(answer, now));
        }
    }

    /** The body of a successful answer; a missing node where it has none. */
    static JsonNode json(Response answer, Request request, String what, Protocol protocol, TrackerKind kind) {
        if (answer.status() == 407) {
            throw new TrackerException("The proxy refused its login. Set " + kind.section()
                    + ".proxy to http://user:${PASSWORD}@host:port.");
        }
        if (answer.status() >= 400) {
            throw protocol.rejection(
                    (what + " was refused (" + answer.status() + "). " + protocol.quote(answer)).strip(), answer);
        }
        if (answer.status() >= 300) {
            throw new TrackerException(what + " was redirected to "
                    + protocol.withoutSecrets(answer.header("Location").replaceFirst("[?;#].*", "")) + "."
                    + signOn(kind));
        }
        String start = new String(answer.body(), 0, Math.min(answer.body().length, LONGEST_QUOTE), UTF_8).strip();
        if (start.startsWith("<")
                || (!start.isEmpty() && answer.header("Content-Type").contains("html"))) {
            throw new TrackerException(what + " answered with a web page, not JSON." + signOn(kind));
        }
        try {
            JsonNode json = Json.parse(answer.body());
            if (json.isMissingNode()
                    && (request.method().equals("GET") || request.method().equals("POST"))) {
                throw new IOException("empty");
            }
            return json;
        } catch (StreamConstraintsException e) {
            throw new TrackerException(
                    what + " answered with JSON past a limit, such as that of " + Json.DEEPEST + " levels of nesting.");
        } catch (IOException e) {
            throw TransientFault.unclear(what + " answered with broken JSON.");
        }
    }

    /** Retry-After is seconds or a date, and a date is read against the server's own clock. */
    private static Duration leastWait(Response answer, Instant localNow) {
        String retryAfter = answer.header("Retry-After").strip();
        if (retryAfter.matches("\\d{1,12}(\\.\\d+)?")) {
            return Duration.ofSeconds((long) Math.ceil(Double.parseDouble(retryAfter)));
        }
        Instant now = moment(answer.header("Date"), DateTimeFormatter.RFC_1123_DATE_TIME)
                .orElse(localNow);
        String reset = answer.status() == 429 ? answer.header("X-RateLimit-Reset") : "";
        return moment(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                .or(() -> moment(reset, DateTimeFormatter.ISO_OFFSET_DATE_TIME))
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

    private static String signOn(TrackerKind kind) {
        return " Either single sign-on stands in front of the REST API, or " + kind.section() + ".url is not "
                + kind.title() + "'s base address.";
    }
}
