package dev.bugcast.files.series;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Covariates;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the columns that a series has beside its own. */
public final class CovariateColumns {
    private CovariateColumns() {}

    /** A column that is empty, or has no name, is none. */
    public static Covariates of(Table table, List<Table.Row> rows, Collection<Integer> taken, boolean expected) {
        Map<String, List<Double>> columns = new LinkedHashMap<>();
        Map<String, String> unreadable = new LinkedHashMap<>();
        for (int i = 0; i < table.header().size(); i++) {
            int column = i;
            String name = table.header().get(i);
            if (!taken.contains(i)
                    && !name.isEmpty()
                    && rows.stream().anyMatch(row -> NumberColumn.isNumber(row.cell(column)))) {
                try {
                    columns.put(name, read(table, rows, column, name));
                } catch (BadInputException e) {
                    unreadable.put(name, String.valueOf(e.getMessage()));
                }
            }
        }
        return new Covariates(columns, unreadable, expected);
    }

    private static List<Double> read(Table table, List<Table.Row> rows, int column, String name) {
        if (table.header().stream().filter(name::equalsIgnoreCase).count() > 1) {
            throw new BadInputException("Several columns are headed \"" + name + "\". Give each a name of its own.");
        }
        NumberColumn numbers = NumberColumn.of(table, column, List.of());
        rows.forEach(row -> SeriesReader.checked(row, name, Math.abs(numbers.read(row)), 0));
        return rows.stream().map(numbers::read).toList();
    }
}
