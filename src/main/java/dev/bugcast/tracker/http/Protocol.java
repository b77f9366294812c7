package dev.bugcast.tracker.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.tracker.TrackerException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What one tracker's HTTP does in its own way. */
public interface Protocol {
    /** For every request, the login among them. */
    Map<String, String> headers(Request request);

    /** A proxy or a plug-in can echo a request's headers in its error text, so these are blanked out of it. */
    List<String> secrets();

    /** Throws for a refused login, and for a way of saying "slow down" that is the tracker's own. */
    void check(Response answer, Request request);

    /** What the body of an error says. */
    List<String> reasons(JsonNode body);

    default TrackerException rejection(String message, Response answer) {
        return new TrackerException.Rejected(message, answer.status(), Set.of());
    }

    /** The most that one request may wait for its retries. */
    default Duration patience() {
        return Duration.ofMinutes(5);
    }

    /** The reasons in an answer, short, on one line and without secrets. */
    default String quote(Response answer) {
        JsonNode body = answer.jsonIfAny();
        String text = body.isMissingNode() && answer.body().length > 0
                ? "The answer was not JSON."
                : String.join(" ", reasons(body));
        return StringUtils.left(withoutSecrets(text).replaceAll("\\p{Cntrl}", " "), ResponseChecks.LONGEST_QUOTE);
    }

    default String withoutSecrets(String text) {
        return secrets().stream()
                .reduce(
                        text,
                        (clean, secret) ->
                                clean.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(secret) + "(?!\\p{Alnum})", "***"));
    }
}
