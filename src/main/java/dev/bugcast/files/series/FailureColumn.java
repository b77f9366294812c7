package dev.bugcast.files.series;

import dev.bugcast.Tables;
import dev.bugcast.files.table.Table;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The columns of failure data, whose names stand in words.txt. */
public enum FailureColumn {
    NUMBER("failure number"),
    GAP("time since the last failure"),
    TIME("time of the failure"),
    END("end of the interval"),
    LENGTH("length of the interval"),
    COUNT("failures in the interval"),
    CUMULATIVE("failures so far"),
    /** Failures that may be counted per interval or cumulatively. */
    FAILURES("failures"),
    /** Rsrat's mark for a failure at the very end of the interval. */
    INDICATOR("failure at the end");

    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<String> names;

    FailureColumn(String meaning) {
        this.meaning = meaning;
        this.names = Tables.WORDS.list("failure." + name()).stream()
                .map(Table::plain)
                .toList();
    }

    /** The first column of each kind. A unit may follow a name, as in "Failure time (hours)". */
    public static Map<FailureColumn, Integer> in(List<String> plainHeader) {
        Map<FailureColumn, Integer> found = new EnumMap<>(FailureColumn.class);
        for (int i = 0; i < plainHeader.size(); i++) {
            String name = plainHeader.get(i);
            String bare = name.replaceFirst("(in)?(cpu)?(sec|secs|seconds|min|minutes|hrs|hours|days|weeks)$", "");
            for (FailureColumn column : values()) {
                if (column.names.contains(name) || column.names.contains(bare)) {
                    found.putIfAbsent(column, i);
                }
            }
        }
        return found;
    }

    public static boolean isHeader(List<String> plainHeader) {
        return !Collections.disjoint(
                in(plainHeader).keySet(), List.of(GAP, TIME, COUNT, CUMULATIVE, FAILURES, INDICATOR));
    }

    String meaning() {
        return meaning;
    }
}
