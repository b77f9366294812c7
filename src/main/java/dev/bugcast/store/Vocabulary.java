package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.Translations;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The names of one field's values. Jira gives them in the account's language, while its changelog and a project's settings may
 * use the original ones. They are the same value where they have the same id.
 *
 * @param byOtherName the name that issues carry today, under each other name of its value
 */
public record Vocabulary(Map<String, String> byOtherName) {
    /** In the state of a sync: today's name of each value, and all its others, both under FIELD:ID. */
    public static final String NAMES = "names";

    public static final String OTHER_NAMES = "otherNames";
    /** In the same state: the id of the field that holds severity. */
    public static final String SEVERITY_FIELD = "severityField";

    public static final String RESOLUTION = "resolution";

    private static final String ORDER = "severityOrder";

    /** Notes in the state of a sync the tracker's own severities, the worst first. */
    public static void noteOrder(ObjectNode syncState, List<String> worstFirst) {
        syncState.set(ORDER, Json.array(worstFirst));
    }

    /** Empty where the tracker has none. */
    static List<String> order(JsonNode syncState) {
        return Json.texts(syncState.path(ORDER));
    }

    /** Notes in the state of a sync that settings may call a value by another name than its issues carry. */
    public static void note(ObjectNode syncState, String field, String name, String otherName) {
        syncState.withObjectProperty(NAMES).put(field + ":" + otherName, name);
        syncState
                .withObjectProperty(OTHER_NAMES)
                .putArray(field + ":" + otherName)
                .add(otherName);
    }

    public static Vocabulary ofSeverities(JsonNode syncState) {
        return of(syncState, syncState.path(SEVERITY_FIELD).asText(Triage.PRIORITY));
    }

    public static Vocabulary ofResolutions(JsonNode syncState) {
        return of(syncState, RESOLUTION);
    }

    private static Vocabulary of(JsonNode syncState, String field) {
        Map<String, String> current = new TreeMap<>();
        syncState.path(NAMES).forEachEntry((key, name) -> {
            if (key.startsWith(field + ":")) {
                current.put(key, name.asText());
            }
        });
        Map<String, String> byOtherName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        current.values().forEach(name -> byOtherName.put(Translations.english(name), name));
        current.forEach((key, name) ->
                Json.texts(syncState.path(OTHER_NAMES).path(key)).forEach(other -> byOtherName.put(other, name)));
        // A name that has passed from one value to another means the one that has it now.
        current.values().forEach(byOtherName::remove);
        return new Vocabulary(byOtherName);
    }

    /** The name that issues carry today; the given one where no other is known. */
    public String current(String name) {
        return byOtherName.getOrDefault(name, name);
    }

    public List<String> current(List<String> names) {
        return names.stream().map(this::current).distinct().toList();
    }
}
