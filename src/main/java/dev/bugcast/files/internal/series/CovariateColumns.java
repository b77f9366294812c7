package dev.bugcast.files.internal.series;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Covariates;
import dev.bugcast.files.internal.table.NumberColumn;
import dev.bugcast.files.internal.table.Table;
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
                    requireOneColumn(table, name);
                    NumberColumn numbers = NumberColumn.rising(table, i, unused -> 0);
                    columns.put(
                            name,
                            rows.stream()
                                    .map(row -> checked(row, name, numbers.read(row)))
                                    .toList());
                } catch (BadInputException e) {
                    unreadable.put(name, String.valueOf(e.getMessage()));
                }
            }
        }
        return new Covariates(columns, unreadable, expected);
    }

    private static void requireOneColumn(Table table, String name) {
        if (table.header().stream().filter(name::equalsIgnoreCase).count() > 1) {
            throw new BadInputException("Several columns are headed \"" + name + "\". Give each a name of its own.");
        }
    }

    private static double checked(Table.Row row, String name, double value) {
        return Math.signum(value) * SeriesReader.checked(row, name, Math.abs(value), 0);
    }
}
