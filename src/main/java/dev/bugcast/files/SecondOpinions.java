package dev.bugcast.files;

import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.Statuses;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.Strings;

/**
 * The columns without a role that can still make a row worse: a tester's own status beside the developer's, a second
 * priority, or a mark that it blocks the release. Where two facts disagree, the worse one counts.
 */
final class SecondOpinions {
    private static final int SAMPLE_ROWS = 2000;
    private static final Set<String> YES = Set.of("yes", "y", "true", "x", "1", "ja", "oui");

    private final List<Integer> statuses = new ArrayList<>();
    private final List<Integer> severities = new ArrayList<>();
    private final List<Integer> blockerMarks = new ArrayList<>();

    /** @param ownColumns whether a team chose the headers. A tracker has many columns that only sound like these */
    SecondOpinions(Table table, Collection<List<Integer>> taken, boolean ownColumns) {
        List<Table.Row> rows = ownColumns ? table.stream().limit(SAMPLE_ROWS).toList() : List.of();
        for (int index = 0; index < table.header().size(); index++) {
            int column = index;
            String header = table.header().get(column);
            if (taken.stream().anyMatch(columns -> columns.contains(column))) {
                continue;
            }
            if (Labels.blocksARelease(Strings.CS.removeStart(header, "Custom field"))) {
                blockerMarks.add(column);
            } else if (ownColumns) {
                classify(SampledColumn.of(table, rows, column));
            }
        }
    }

    /** The result of the test that found each bug says "Failed" on nearly every row, and is no status. */
    private void classify(SampledColumn column) {
        long open = column.values().stream().filter(SecondOpinions::isOpen).count();
        if (column.says(HeaderWords.STATUS, HeaderWords.RETEST)
                && column.isShort()
                && 2 * open < column.values().size()) {
            statuses.add(column.index());
        } else if (column.says(HeaderWords.SEVERITY, HeaderWords.PRIORITY)
                && column.mostly(value -> SeverityLevel.of(value).isPresent())) {
            severities.add(column.index());
        }
    }

    private static boolean isOpen(String status) {
        return !ExportPage.isBlank(status) && Statuses.isOpen(Statuses.byItsWords(status));
    }

    /** Another status by which the row is still open. */
    Optional<String> openStatus(Table.Row row) {
        return statuses.stream().map(row::cell).filter(SecondOpinions::isOpen).findFirst();
    }

    List<String> severities(Table.Row row) {
        List<String> values = new ArrayList<>();
        severities.stream()
                .map(row::cell)
                .filter(cell -> !ExportPage.isBlank(cell))
                .forEach(values::add);
        if (blockerMarks.stream()
                .anyMatch(column -> YES.contains(row.cell(column).toLowerCase(Locale.ROOT)))) {
            values.add("Blocker");
        }
        return values;
    }
}
