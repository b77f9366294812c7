package dev.bugcast.sync;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.util.Map;

/** Renaming or deleting a value, such as a priority or a label, changes issues without marking them as updated. Each time, all are read again. */
public final class Generation {
    private static final String NUMBER = "generation";
    private static final String VALUES = "values";

    private Generation() {}

    /** Tonight's generation, given each value's name by its id, or empty text for one that means nothing. It is noted in {@code state}, for the next sync. */
    public static int after(JsonNode lastState, Map<String, String> values, ObjectNode state) {
        boolean same = lastState
                .path(VALUES)
                .propertyStream()
                .allMatch(old -> old.getValue().asText().equals(values.getOrDefault(old.getKey(), "")));
        int number = lastState.path(NUMBER).asInt() + (same ? 0 : 1);
        state.put(NUMBER, number).set(VALUES, Json.object(values));
        return number;
    }
}
