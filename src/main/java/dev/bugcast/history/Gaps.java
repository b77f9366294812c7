package dev.bugcast.history;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The data that are missing from a project's source.
 *
 * @param doubts those that hold for every release
 * @param vanished issues that were open when the tracker stopped showing them, and are not known to be deleted
 * @param missingColumns those that a tracker's export lacks
 * @param filter the search that narrowed its bugs; null where it has them all
 */
public record Gaps(
        List<Doubt> doubts,
        List<Issue> vanished,
        Set<Column> missingColumns,
        @Nullable String filter) {
    public static final Gaps NONE = new Gaps(List.of(), List.of(), Set.of(), null);

    /** The columns whose loss can make a release look better than it is. */
    public enum Column {
        TYPE,
        SEVERITY,
        FOUND_IN,
        PLANNED_FOR,
        REPORTER
    }

    public Gaps {
        doubts = List.copyOf(doubts);
        vanished = List.copyOf(vanished);
        missingColumns = Set.copyOf(missingColumns);
    }

    Gaps with(List<Doubt> more) {
        return new Gaps(Stream.concat(doubts.stream(), more.stream()).toList(), vanished, missingColumns, filter);
    }
}
