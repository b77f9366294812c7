package dev.bugcast.files;

import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.SeverityLevel;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses between an export's Severity and its Priority. */
public final class SeverityColumn {
    private SeverityColumn() {}

    /**
     * Severity wins, unless it is empty or the settings name more of Priority's values. In Jira, Priority is the field
     * that all projects have, so it wins there.
     *
     * @param named the severities that the settings name
     */
    static List<Integer> choose(Table table, Dialect dialect, List<String> named) {
        List<Integer> usual = table.columns(dialect.find(ExportColumn.PRIORITY, table.plainHeader()));
        List<Integer> severity = table.columns(ExportColumn.SEVERITY.names());
        List<Integer> priority = table.columns(ExportColumn.PRIORITY.names());
        if (severity.isEmpty() || priority.isEmpty() || dialect.isJira()) {
            return usual.isEmpty() ? severity : usual;
        }
        Set<String> severities = values(table, severity.get(0));
        Set<String> priorities = values(table, priority.get(0));
        long ofSeverity = named.stream().filter(severities::contains).count();
        long ofPriority = named.stream().filter(priorities::contains).count();
        if (ofPriority > 0 && ofPriority == ofSeverity) {
            // Either may be meant, so the settings keep the column that they were written for.
            return usual;
        }
        return severities.isEmpty() || ofPriority > ofSeverity ? priority : severity;
    }

    private static Set<String> values(Table table, int column) {
        return table.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
    }

    /** The columns that mean severity too, beside those that were taken. */
    static List<Integer> others(Table table, List<Integer> taken) {
        List<Integer> priorities = table.columns(ExportColumn.PRIORITY.names());
        return IntStream.range(0, table.header().size())
                .filter(column -> priorities.contains(column)
                        || SeverityLevel.isFieldName(table.header().get(column)))
                .filter(column -> !taken.contains(column))
                .boxed()
                .toList();
    }
}
