package dev.bugcast.store;

import dev.bugcast.history.names.Translations;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The names of one field's values. A tracker may give them in the account's language, while its changelog and a
 * project's settings use the original ones. They are the same value where they have the same id.
 *
 * @param byOtherName the name that issues carry today, under each other name of its value
 */
public record Vocabulary(Map<String, String> byOtherName) {
    public static Vocabulary ofSeverities(SyncState state) {
        return of(state.values(), state.values().severityField());
    }

    public static Vocabulary ofResolutions(SyncState state) {
        return of(state.values(), ValueCatalogue.RESOLUTION);
    }

    private static Vocabulary of(ValueCatalogue values, String field) {
        Map<String, String> current = new TreeMap<>(values.names());
        current.keySet().removeIf(key -> !key.startsWith(field + ":"));
        Map<String, String> byOtherName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        current.values().forEach(name -> byOtherName.put(Translations.english(name), name));
        current.forEach((key, name) ->
                values.otherNames().getOrDefault(key, Set.of()).forEach(other -> byOtherName.put(other, name)));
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
