package dev.bugcast.files.series;

import static dev.bugcast.files.series.FailureColumn.COUNT;
import static dev.bugcast.files.series.FailureColumn.CUMULATIVE;
import static dev.bugcast.files.series.FailureColumn.END;
import static dev.bugcast.files.series.FailureColumn.FAILURES;
import static dev.bugcast.files.series.FailureColumn.GAP;
import static dev.bugcast.files.series.FailureColumn.INDICATOR;
import static dev.bugcast.files.series.FailureColumn.LENGTH;
import static dev.bugcast.files.series.FailureColumn.NUMBER;
import static dev.bugcast.files.series.FailureColumn.TIME;

import dev.bugcast.BadInputException;
import dev.bugcast.files.table.Grid;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.files.table.Table.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which column of failure data holds what. Where that cannot be told, it asks and never guesses.
 *
 * @param table with a header, even where the file has none
 */
public record FailureLayout(Table table, Map<FailureColumn, Integer> columns) {
    private static final Pattern NAMED_COLUMN = Pattern.compile("column(\\d)(.+)");
    private static final Set<String> CASRE_UNITS =
            Set.of("seconds", "minutes", "hours", "days", "weeks", "months", "years");
    private static final int MOST_PREAMBLE = 100;
    /** A larger number in an unnamed column is as likely a time as a count. */
    private static final int MOST_IN_AN_INTERVAL = 200;

    public static FailureLayout ofHeader(Table whole, @Nullable Layout layout, Consumer<String> notes) {
        Map<FailureColumn, Integer> columns = FailureColumn.in(whole.plainHeader());
        // Templates come with all their columns, and people fill in those that they have.
        List<Row> all = whole.rows();
        Predicate<Integer> isEmpty =
                i -> all.stream().allMatch(row -> row.cell(i).isEmpty());
        if (FailureColumn.isHeader(columns.values().stream()
                .filter(isEmpty.negate())
                .map(whole.plainHeader()::get)
                .toList())) {
            columns.values().removeIf(isEmpty);
        }
        List<Integer> used = List.copyOf(columns.values());
        Predicate<Row> hasNoNumber = row -> used.stream().noneMatch(i -> NumberColumn.isNumber(row.cell(i)));
        Predicate<Row> givesUnits = hasNoNumber.and(row -> row.equals(all.get(0))
                && used.stream().noneMatch(i -> row.cell(i).matches("(?s).*\\d.*")));
        Table table = whole.without(
                row -> row.isTotal()
                        || givesUnits.test(row)
                        || used.stream().allMatch(i -> row.cell(i).isEmpty()),
                hasNoNumber,
                notes);
        SeriesReader.checkRows(table);
        int time = table.column("time");
        boolean rsrat = time >= 0 && (table.column("fault") >= 0 || columns.containsKey(INDICATOR));
        if (rsrat) {
            if (table.column("type") >= 0) {
                columns.putIfAbsent(INDICATOR, table.column("type"));
            }
            // Rsrat's time is a length. Lengths that only ever rise are more likely someone else's ends.
            int rows = table.rows().size();
            if (layout == null && rows > 3 && falls(table, time) == 0 && distinct(table, time) == rows) {
                throw ask(
                        table,
                        "time may be the length of each interval (--layout gaps) or its end"
                                + " (--layout counts, or cumulative)");
            }
            if (layout == null || layout == Layout.GAPS) {
                move(columns, END, columns.containsKey(INDICATOR) ? GAP : LENGTH);
            }
        }
        Integer failures = columns.get(FAILURES);
        if (failures != null && (columns.containsKey(COUNT) || columns.containsKey(CUMULATIVE))) {
            columns.remove(FAILURES);
        } else if (failures != null && layout == null && !rsrat && falls(table, failures) == 0) {
            String name = table.header().get(failures);
            throw ask(table, name + " may be per interval (--layout counts) or so far (--layout cumulative)");
        } else if (failures != null) {
            // One fall in a long rise is a slip in cumulative data, which must not pass for counts.
            boolean cumulative = layout == null
                    ? !rsrat && falls(table, failures) * 10 < table.rows().size()
                    : layout == Layout.CUMULATIVE;
            move(columns, FAILURES, cumulative ? CUMULATIVE : COUNT);
        }
        return new FailureLayout(table, columns);
    }

    /** Empty where the grid has no row of numbers alone. */
    public static Optional<FailureLayout> ofNumbers(Grid grid, @Nullable Layout layout, Consumer<String> notes) {
        List<String> preamble = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (Iterator<Row> all = grid.rows().get().iterator(); all.hasNext(); ) {
            Row row = all.next();
            List<String> cells = row.filled();
            if (!cells.isEmpty() && (!rows.isEmpty() || cells.stream().allMatch(NumberColumn::isNumber))) {
                rows.add(new Row(row.origin(), row.line(), cells));
            } else if (!cells.isEmpty()) {
                preamble.add(Table.plain(String.join(" ", cells)));
            }
            if (preamble.size() > MOST_PREAMBLE || rows.size() > SeriesReader.MOST_ROWS) {
                break;
            }
        }
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        List<String> header = IntStream.rangeClosed(1, rows.get(0).cells().size())
                .mapToObj(i -> "column " + i)
                .toList();
        Table table = new Table(grid.origin(), ',', header, rows::stream)
                .without(Row::isTotal, row -> !NumberColumn.isNumber(row.cell(0)), notes);
        SeriesReader.checkRows(table);
        for (Row row : table.rows()) {
            if (row.cells().size() != header.size()) {
                throw row.error(
                        "the row has " + row.cells().size() + " values, but the first has " + header.size() + ".");
            }
        }
        return Optional.of(new FailureLayout(table, layout == null ? told(table, preamble) : given(table, layout)));
    }

    private static Map<FailureColumn, Integer> given(Table table, Layout layout) {
        int width = table.header().size();
        boolean summed = width > 2 && isSum(table);
        FailureColumn value = switch (layout) {
            case GAPS -> GAP;
            case TIMES -> TIME;
            case COUNTS -> COUNT;
            case CUMULATIVE -> CUMULATIVE;
        };
        if (width == 1) {
            return Map.of(value, 0);
        }
        if (layout == Layout.GAPS || layout == Layout.TIMES) {
            return summed ? Map.of(NUMBER, 0, GAP, 1, TIME, 2) : Map.of(NUMBER, 0, value, 1);
        }
        if (summed) {
            return Map.of(END, 0, COUNT, 1, CUMULATIVE, 2);
        }
        return width > 2 && layout == Layout.COUNTS ? Map.of(END, 0, COUNT, 1, LENGTH, 2) : Map.of(END, 0, value, 1);
    }

    /**
     * By a handbook's preamble, by CASRE's line of units, or by CASRE's three columns of interval, count and length.
     */
    private static Map<FailureColumn, Integer> told(Table table, List<String> preamble) {
        int width = table.header().size();
        boolean gaps = preamble.stream().anyMatch(line -> line.contains("timebetweenfailure"));
        List<String> names = new ArrayList<>(Collections.nCopies(width, ""));
        for (String line : preamble) {
            Matcher named = NAMED_COLUMN.matcher(line);
            int column = named.matches() ? Integer.parseInt(named.group(1)) : 0;
            if (column >= 1 && column <= width) {
                names.set(column - 1, gaps && named.group(2).startsWith("timetofailure") ? "gap" : named.group(2));
            }
        }
        Map<FailureColumn, Integer> columns = FailureColumn.in(names);
        if (FailureColumn.isHeader(names) && !columns.containsKey(FAILURES)) {
            return columns;
        }
        boolean casre = preamble.size() == 1 && CASRE_UNITS.contains(preamble.get(0));
        if ((gaps && width > 1) || (casre && width == 3 && !isSum(table))) {
            return given(table, Layout.GAPS);
        }
        if ((casre && width > 3)
                || (width == 2 && preamble.stream().anyMatch(line -> line.contains("failurecountdata")))
                || (preamble.isEmpty() && width > 2 && isLikeCasre(table))) {
            return given(table, Layout.COUNTS);
        }
        throw ask(
                table,
                "it has no header row that Bugcast knows, so the numbers may be the gaps between"
                        + " failures, their times, or counts, per interval or so far. Add --layout gaps,"
                        + " times, counts or cumulative");
    }

    /** Numbered intervals of one length, with small whole counts that go up and down. */
    private static boolean isLikeCasre(Table table) {
        double[] numbers = values(table, 0);
        return IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == i + 1)
                && DoubleStream.of(values(table, 1))
                        .allMatch(count -> count == Math.rint(count) && count <= MOST_IN_AN_INTERVAL)
                && falls(table, 1) > 0
                && distinct(table, 2) == 1;
    }

    /** Whether the third column is the running sum of the second. */
    private static boolean isSum(Table table) {
        double[] steps = values(table, 1);
        double[] sums = values(table, 2);
        return IntStream.range(0, sums.length)
                        .filter(i -> Math.abs(sums[i] - (i == 0 ? 0 : sums[i - 1]) - steps[i]) <= 0.011)
                        .count()
                > 0.8 * sums.length;
    }

    private static long distinct(Table table, int column) {
        return DoubleStream.of(values(table, column)).distinct().count();
    }

    private static long falls(Table table, int column) {
        return NumberColumn.of(table, column, List.of()).falls(table.rows());
    }

    private static double[] values(Table table, int column) {
        return NumberColumn.of(table, column, List.of()).values(table.rows());
    }

    private static void move(Map<FailureColumn, Integer> columns, FailureColumn from, FailureColumn to) {
        Optional.ofNullable(columns.remove(from)).ifPresent(column -> columns.put(to, column));
    }

    private static BadInputException ask(Table table, String doubt) {
        return new BadInputException(table.origin() + " does not say what it holds: " + doubt + ".");
    }
}
