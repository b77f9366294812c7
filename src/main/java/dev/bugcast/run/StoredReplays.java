package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.predict.Outlook;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.store.Notes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Stores a run's replays of past forecasts for the next run. They are a cache: an unreadable entry is computed again.
 */
final class StoredReplays {
    private static final String NOTE = "replays";

    private StoredReplays() {}

    static ReplayCache read(Notes notes) {
        Map<Long, Outlook> kept = new HashMap<>();
        for (JsonNode entry : Json.items(notes.get(NOTE))) {
            double[] numbers = Json.items(entry.path("outlook")).stream()
                    .mapToDouble(JsonNode::asDouble)
                    .toArray();
            if (numbers.length == Outlook.NUMBERS) {
                kept.put(
                        entry.path("digest").asLong(),
                        new Outlook(numbers, entry.path("idleDays").asInt()));
            }
        }
        return new ReplayCache(kept);
    }

    static void write(Notes notes, ReplayCache replays) {
        if (replays.replayed() > 0) {
            ArrayNode entries = Json.array(List.of());
            replays.used()
                    .forEach((digest, outlook) -> entries.addObject()
                            .put("digest", digest)
                            .put("idleDays", outlook.idleDays())
                            .set(
                                    "outlook",
                                    Json.array(Arrays.stream(outlook.numbers())
                                            .boxed()
                                            .toList())));
            notes.put(NOTE, entries);
        }
    }
}
