package dev.bugcast.history.internal.triage;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The severities that a setting comes to in one project.
 *
 * @param asked as the setting names them; empty for all
 * @param names as the bugs carry them, with empty text for a bug that has none
 */
public record SeveritySet(List<String> asked, List<String> names) {
    public static final SeveritySet ALL = named(List.of());

    /** Just these, in any case; all for an empty list. */
    public static SeveritySet named(List<String> names) {
        return new SeveritySet(names, names);
    }

    public boolean isAll() {
        return asked.isEmpty();
    }

    public boolean has(@Nullable String severity) {
        for (String name : names) {
            if (name.equalsIgnoreCase(severity == null ? "" : severity)) {
                return true;
            }
        }
        return isAll();
    }

    /** The same for any order and case of what was asked. */
    public String key() {
        return asked.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .sorted()
                .distinct()
                .toList()
                .toString();
    }
}
