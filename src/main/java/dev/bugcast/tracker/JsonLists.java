package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Takes one key's text out of each object of a list, and keeps the list's order. */
public final class JsonLists {
    private JsonLists() {}

    public static List<String> each(List<JsonNode> objects, String key) {
        return objects.stream().map(object -> object.path(key).asText()).toList();
    }

    public static Map<String, String> byId(List<JsonNode> objects, String key) {
        return byId("", objects, key);
    }

    /** With a prefix before each id, where ids of several kinds are kept together. */
    public static Map<String, String> byId(String prefix, List<JsonNode> objects, String key) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (JsonNode object : objects) {
            texts.put(prefix + object.path("id").asText(), object.path(key).asText());
        }
        return texts;
    }
}
