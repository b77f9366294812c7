package dev.bugcast.history;

import java.util.List;

/** The issue types, such as Test Execution, whose activity and logged time are testing. They are neither bugs nor work. */
public record EffortTypes(List<String> names) {
    public static final EffortTypes NONE = new EffortTypes(List.of());

    public EffortTypes {
        names = List.copyOf(names);
    }

    /** An issue has a type, and in some trackers labels that stand for one. */
    public boolean include(String type, List<String> labels) {
        return !names.isEmpty() && new WorkTypes(names).include(type, labels);
    }
}
