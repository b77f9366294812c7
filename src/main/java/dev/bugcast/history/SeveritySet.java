package dev.bugcast.history;

import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The severities that a setting resolves to in one project.
 *
 * @param asked as the setting names them, with the worse ones that they include; empty for all
 * @param includes takes a bug's severity and its second one
 */
public record SeveritySet(List<String> asked, BiPredicate<@Nullable String, @Nullable String> includes) {
    public static final SeveritySet ALL = named(List.of());

    /** Exactly these severities, without regard to case; all for an empty list. */
    public static SeveritySet named(List<String> names) {
        return new SeveritySet(
                names,
                (severity, second) ->
                        names.isEmpty() || names.stream().anyMatch(name -> name.equalsIgnoreCase(severity)));
    }

    public boolean isAll() {
        return asked.isEmpty();
    }

    public boolean has(Triage bug) {
        return includes.test(bug.severity(), bug.secondSeverity());
    }

    /** A cache key that ignores the order and case of the names. */
    public String key() {
        return asked.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .sorted()
                .distinct()
                .toList()
                .toString();
    }
}
