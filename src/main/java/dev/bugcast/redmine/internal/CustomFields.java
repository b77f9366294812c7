package dev.bugcast.redmine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.internal.Card;
import dev.bugcast.tracker.internal.http.Request;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes those of a forecast's fields that its issue has. No API can make one. */
record CustomFields(RedmineApi api, Consumer<String> warn) {
    /** Redmine drops a value that it will not take without a word, so the issue is read back. */
    boolean write(Card card, Map<ForecastField, JsonNode> values) {
        ArrayNode changes = changes(card.source(), values);
        if (changes.isEmpty()) {
            return true;
        }
        String reason = "Check that the workflow does not make them read-only, and that the account may edit issues.";
        try {
            api.transport()
                    .send(Request.put(
                            "/issues/" + card.id() + ".json",
                            Json.object().set("issue", Json.object().set("custom_fields", changes))));
            if (api.issue(card.id())
                    .filter(issue -> changes(issue, values).isEmpty())
                    .isPresent()) {
                return true;
            }
        } catch (TrackerException e) {
            if (!e.isRejection()) {
                throw e;
            }
            reason = e.getMessage()
                    + " Fill in any field that has become required, and check the formats against \"bugcast setup\".";
        }
        warn.accept("Some fields cannot be set on " + card.key() + ", so the comment holds the forecast. " + reason);
        return false;
    }

    private static ArrayNode changes(JsonNode issue, Map<ForecastField, JsonNode> values) {
        ArrayNode changes = Json.array(List.of());
        for (JsonNode held : issue.path("custom_fields")) {
            values.forEach((field, value) -> {
                // A field of the format Float shows 5 as 5.0.
                if (field.title().equalsIgnoreCase(held.path("name").asText())
                        && !held.path("value")
                                .asText("")
                                .replaceFirst("\\.0$", "")
                                .equals(value.asText(""))) {
                    changes.addObject().put("id", held.path("id").asLong()).put("value", value.asText(""));
                }
            });
        }
        return changes;
    }
}
