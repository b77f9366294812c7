package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;

/** Reads what an answer must hold. A list that is missing must not pass for an empty one. */
public final class RequiredJson {
    private RequiredJson() {}

    public static List<JsonNode> list(JsonNode list, String what) {
        if (!list.isArray()) {
            throw new TrackerException("The answer for " + what.replaceFirst("\\?.*", "") + " holds no list.");
        }
        return Json.items(list);
    }

    public static long number(JsonNode object, String key) {
        if (!object.path(key).isIntegralNumber()) {
            throw new TrackerException("An answer lacks its " + key + ".");
        }
        return object.path(key).asLong();
    }

    public static Instant moment(JsonNode object, String key) {
        try {
            return Instant.parse(object.path(key).asText());
        } catch (DateTimeParseException e) {
            throw new TrackerException("An answer has no readable time under " + key + ".");
        }
    }
}
