package dev.bugcast.files.table;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a column of numbers, once the whole column has settled which mark is the decimal one. */
public record NumberColumn(int column, String name, char decimalMark) {
    private static final Pattern POINT = form("\\.", "[, '’]");
    private static final Pattern COMMA = form(",", "[. '’]");

    private static final int LONGEST = 400;

    private static Pattern form(String decimal, String grouping) {
        return Pattern.compile("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:" + grouping + "\\d{3})+)(?:" + decimal + "\\d*)?|"
                + decimal + "\\d+)(?:[eE][+-]?\\d+)?");
    }

    /**
     * A column never falls within each {@code rising} run of rows, which tells 1.200 after 900 from 1.200 after 0.9.
     */
    public static NumberColumn of(Table table, int column, Collection<List<Table.Row>> rising) {
        String name = table.header().get(column);
        NumberColumn point = new NumberColumn(column, name, '.');
        NumberColumn comma = new NumberColumn(column, name, ',');
        long pointMisses = point.unreadable(table);
        long commaMisses = comma.unreadable(table);
        if (pointMisses != commaMisses || pointMisses > 0) {
            return pointMisses <= commaMisses ? point : comma;
        }
        long moreFalls = rising.stream()
                .mapToLong(run -> point.falls(run) - comma.falls(run))
                .sum();
        if (moreFalls != 0) {
            return moreFalls < 0 ? point : comma;
        }
        for (Table.Row row : table.rows()) {
            if (table.separator() != ',' && point.read(row) != comma.read(row)) {
                throw row.error(name + " \"" + row.cell(column) + "\" could be a decimal or a number of thousands."
                        + " Save the file without thousands separators, or with commas between the columns.");
            }
        }
        return point;
    }

    public static boolean isNumber(String text) {
        return text.length() <= LONGEST
                && (POINT.matcher(text).matches() || COMMA.matcher(text).matches());
    }

    /** Half of the last digit that is shown; nothing for a whole number. */
    public double rounding(Table.Row row) {
        String text = row.cell(column);
        int mark = text.lastIndexOf(decimalMark);
        return mark < 0 ? 0 : 0.5 * Math.pow(10, mark + 1.0 - text.length());
    }

    private long unreadable(Table table) {
        return table.rows().stream()
                .filter(row -> !isReadable(row.cell(column)))
                .count();
    }

    public double[] values(List<Table.Row> rows) {
        return rows.stream().mapToDouble(this::read).toArray();
    }

    /** How often a number is below the one before it. */
    public long falls(List<Table.Row> rows) {
        double[] values = values(rows);
        return IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
    }

    private boolean isReadable(String text) {
        return text.length() <= LONGEST
                && (decimalMark == '.' ? POINT : COMMA).matcher(text).matches();
    }

    public double read(Table.Row row) {
        String text = row.cell(column);
        if (!isReadable(text)) {
            throw row.error(text.isEmpty() ? name + " is empty." : name + " \"" + text + "\" is not a number.");
        }
        return Double.parseDouble(
                text.replaceAll("[^-+eE\\d" + decimalMark + "]", "").replace(',', '.'));
    }
}
