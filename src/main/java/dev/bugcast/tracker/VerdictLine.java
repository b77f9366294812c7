package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line at the top of a forecast issue's description. All else there belongs to the people who wrote it. */
public record VerdictLine(String title, String verdict, LocalDate day) {
    private static final String SAID = " Bugcast said so on ";
    private static final String MORE = "; its latest comment has more.";
    private static final String DAY = "\\d{4}-\\d\\d-\\d\\d";

    /** The last sentence, which no markup changes. Its group is the day. */
    static final Pattern ENDING = Pattern.compile(SAID + "(" + DAY + ")" + Pattern.quote(MORE));

    /** Null for JSON that is no such line. */
    public static @Nullable VerdictLine read(JsonNode json) {
        LocalDate day = Json.date(json.path("day"));
        return day == null
                ? null
                : new VerdictLine(
                        json.path("title").asText(), json.path("verdict").asText(), day);
    }

    /** Whether both have the same verdict on the same release. */
    public boolean agreesWith(VerdictLine other) {
        return withoutDay(title).equals(withoutDay(other.title));
    }

    /** The title of a release that has no verdict ends in the day. */
    static String withoutDay(String title) {
        return title.replaceFirst(" on " + DAY, "");
    }

    public Message.Line line() {
        return new Message.Line(title + ":", verdict + SAID + day + MORE);
    }
}
