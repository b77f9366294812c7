package dev.bugcast.history;

import java.util.List;

/**
 * The issue types, such as Test Execution, whose activity and logged time are testing. They are neither bugs nor work.
 */
public record EffortTypes(List<String> names) {
    public static final EffortTypes NONE = new EffortTypes(List.of());

    public EffortTypes {
        names = List.copyOf(names);
    }

    /** Whether an issue is of one of these types, by its type or by a label. */
    public boolean include(String type, List<String> labels) {
        return !names.isEmpty() && new WorkTypes(names).include(type, labels);
    }
}
