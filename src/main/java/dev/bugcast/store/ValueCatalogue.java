package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Triage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The names of a project's severities, resolutions and components. Each value has a key of the form FIELD:ID.
 *
 * @param severityField the id of the field that holds severity
 * @param severityOrder the tracker's own severities, the worst first; empty where it has none
 * @param names by key, the name that issues carry today
 * @param otherNames by key, the names that changelogs and settings may use instead
 */
public record ValueCatalogue(
        String severityField,
        List<String> severityOrder,
        Map<String, String> names,
        Map<String, Set<String>> otherNames) {
    public static final String RESOLUTION = "resolution";

    /** For a tracker in which only one field has other names. {@code byAlias} gives the name that issues carry. */
    public static ValueCatalogue withAliases(List<String> severityOrder, String field, Map<String, String> byAlias) {
        Map<String, String> names = new TreeMap<>();
        Map<String, Set<String>> otherNames = new TreeMap<>();
        byAlias.forEach((alias, name) -> {
            names.put(field + ":" + alias, name);
            otherNames.put(field + ":" + alias, Set.of(alias));
        });
        return new ValueCatalogue(Triage.PRIORITY, severityOrder, names, otherNames);
    }

    static ValueCatalogue read(JsonNode json) {
        Map<String, String> names = new TreeMap<>();
        Map<String, Set<String>> otherNames = new TreeMap<>();
        json.path("names").forEachEntry((key, name) -> names.put(key, name.asText()));
        json.path("otherNames").forEachEntry((key, others) -> otherNames.put(key, new TreeSet<>(Json.texts(others))));
        return new ValueCatalogue(
                json.path("severityField").asText(Triage.PRIORITY),
                Json.texts(json.path("severityOrder")),
                names,
                otherNames);
    }

    ObjectNode toJson() {
        return (ObjectNode) Json.node(this);
    }
}
