package dev.bugcast.history.facts;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One field of an issue that someone changed, with as much as it takes to undo that. */
public sealed interface Edit {
    /** The fields that hold several values. A person is given by id or by user name. */
    enum Field {
        AFFECTS_VERSIONS,
        FIX_VERSIONS,
        COMPONENTS,
        LABELS,
        ASSIGNEES
    }

    record Severity(@Nullable String from) implements Edit {}

    record SecondSeverity(@Nullable String from) implements Edit {}

    /** An issue with no resolution is open. */
    record Resolution(@Nullable String from) implements Edit {}

    /** The mark of a bug that was found in production. */
    record Production(boolean from) implements Edit {}

    record Added(Field field, String value) implements Edit {}

    record Removed(Field field, String value) implements Edit {}

    /** For a field that holds one value at most, where the tracker's record of the new value cannot be relied on. */
    record Replaced(Field field, @Nullable String from) implements Edit {}

    /** One value gives way to another. Either may be missing. */
    static List<Edit> swap(Field field, @Nullable String from, @Nullable String to) {
        return Stream.<Edit>concat(
                        Stream.ofNullable(to).map(value -> new Added(field, value)),
                        Stream.ofNullable(from).map(value -> new Removed(field, value)))
                .toList();
    }
}
