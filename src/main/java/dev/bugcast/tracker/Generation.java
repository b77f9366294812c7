package dev.bugcast.tracker;

import java.util.Map;

/**
 * Renaming or deleting a value, such as a priority or a label, changes issues without marking them as updated. Each
 * time a new generation begins, in which all are read again.
 *
 * @param values each value's name by its id, or empty text for one that means nothing
 */
public record Generation(int number, Map<String, String> values) {
    public static final Generation FIRST = new Generation(0, Map.of());

    /** Tonight's generation, given tonight's values. */
    public Generation next(Map<String, String> now) {
        boolean same =
                values.entrySet().stream().allMatch(old -> old.getValue().equals(now.getOrDefault(old.getKey(), "")));
        return new Generation(same ? number : number + 1, now);
    }
}
