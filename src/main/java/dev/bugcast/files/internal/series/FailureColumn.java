package dev.bugcast.files.internal.series;

import dev.bugcast.files.internal.table.Table;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of failure data, under the names that SFRAT, C-SFRAT, CASRE and the handbooks give them. */
public enum FailureColumn {
    NUMBER("failure number", "FN|Failure number|Failure no|Failure num|Error number|Error no|Fault number"),
    GAP(
            "time since the last failure",
            "IF|TBF|IFT|Gap|Gaps|Time between failure|Time between failures|Interfailure time|Interfailure times|Time since last failure|Failure interval|Failure interval length"),
    TIME(
            "time of the failure",
            "FT|Failure time|Failure times|Time of failure|Cumulative time|Cumulative failure time|Cum time"),
    END(
            "end of the interval",
            "T|Time|Interval|Time interval|Test interval|Interval number|Period|Week|Weeks|Test week|Day|Days|Month|Months|Hours"),
    LENGTH("length of the interval", "Length|Interval length|Test interval length|Length of interval"),
    COUNT(
            "failures in the interval",
            "FC|Failure count|Failure counts|Fault count|Number of failures|Number of faults|Number of errors|No of failures|New failures|New bugs"),
    CUMULATIVE(
            "failures so far",
            "CFC|Cumulative failure count|Cumulative failures|Cumulative faults|Cumulative bugs|Cumulative defects|Cumulative number of failures|Cum failures"),
    /** Either of the last two. */
    FAILURES("failures", "Failures|Faults|Fault|Bugs|Defects|Errors"),
    /** Rsrat's mark for a failure at the very end of the interval. */
    INDICATOR("failure at the end", "Indicator");

    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<String> names;

    FailureColumn(String meaning, String names) {
        this.meaning = meaning;
        this.names = Stream.of(names.split("\\|")).map(Table::plain).toList();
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
