package dev.bugcast.files.internal.table;

import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** Reads a column of numbers, once the whole column has settled which mark is the decimal one. */
public final class NumberColumn {
    private static final Pattern POINT = form("\\.", "[, '’]");
    private static final Pattern COMMA = form(",", "[. '’]");

    private static final int LONGEST = 400;

    private final int column;
    private final String name;
    private final char decimalMark;

    private NumberColumn(int column, String name, char decimalMark) {
        this.column = column;
        this.name = name;
        this.decimalMark = decimalMark;
    }

    private static Pattern form(String decimal, String grouping) {
        return Pattern.compile("[+-]?(?:(?:\\d+|[1-9]\\d{0,2}(?:" + grouping + "\\d{3})+)(?:" + decimal + "\\d*)?|"
                + decimal + "\\d+)(?:[eE][+-]?\\d+)?");
    }

    /** The columns of a series never fall, which tells 1.200 after 900 from 1.200 after 0.9. */
    public static NumberColumn rising(Table table, int column, ToIntFunction<NumberColumn> falls) {
        String name = table.header().get(column);
        NumberColumn point = new NumberColumn(column, name, '.');
        NumberColumn comma = new NumberColumn(column, name, ',');
        long pointMisses = point.unreadable(table);
        long commaMisses = comma.unreadable(table);
        if (pointMisses != commaMisses || pointMisses > 0) {
            return pointMisses <= commaMisses ? point : comma;
        }
        int moreFalls = falls.applyAsInt(point) - falls.applyAsInt(comma);
        if (moreFalls != 0) {
            return moreFalls < 0 ? point : comma;
        }
        Optional<Table.Row> doubtful = table.rows().stream()
                .filter(row -> point.read(row) != comma.read(row))
                .findFirst();
        if (doubtful.isPresent() && table.separator() != ',') {
            throw doubtful.get()
                    .error(name + " \"" + doubtful.get().cell(column)
                            + "\" could be a decimal or a number of thousands."
                            + " Save the file without thousands separators, or with commas between the columns.");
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

    public String name() {
        return name;
    }

    private long unreadable(Table table) {
        return table.rows().stream()
                .filter(row -> !isReadable(row.cell(column)))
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
