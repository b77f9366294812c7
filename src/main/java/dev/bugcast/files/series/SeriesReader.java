package dev.bugcast.files.series;

import static java.util.function.Predicate.not;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.files.table.Table.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Reads cumulative bugs against time, effort or both, for one release or several. */
public final class SeriesReader {
    /** Fits take time in proportion to the rows. The longest published series has under a thousand. */
    static final int MOST_ROWS = 100_000;

    /** Beyond this, doubles no longer count in ones. */
    private static final double LARGEST_VALUE = 1e15;

    private final Table table;
    private final Map<String, List<Row>> rowsByRelease = new LinkedHashMap<>();

    public SeriesReader(Table whole, Consumer<String> notes) {
        // A release may be named Total, but then it has more than one row.
        int release = whole.column("release");
        Predicate<Row> isNamedTotal = row -> Table.plain(row.cell(release)).startsWith("total");
        long totals =
                whole.rows().stream().filter(isNamedTotal.and(Row::isTotal)).count();
        table = whole.without(
                row -> row.isTotal() && (totals < 2 || !isNamedTotal.test(row)) && words(row) <= 2,
                row -> row.filled().size() == 1 && words(row) == 1,
                notes);
        checkRows(table);
        Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

        for (Row row : table.rows()) {
            if (release >= 0 && row.cell(release).isEmpty()) {
                throw row.error("release is empty.");
            }
            String name = spellings.computeIfAbsent(row.cell(release), first -> first);
            rowsByRelease.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
        }
    }

    private static long words(Row row) {
        return row.filled().stream().filter(not(NumberColumn::isNumber)).count();
    }

    static void checkRows(Table table) {
        if (table.rows().isEmpty() || table.rows().size() > MOST_ROWS) {
            throw new BadInputException(table.origin() + " has " + table.rows().size()
                    + " rows of data. A series needs from 1 to " + MOST_ROWS + ".");
        }
    }

    public String description() {
        return table.origin() + ": a series, as " + table.origin().format() + ". "
                + table.rows().size() + " rows of cumulative bugs against "
                + (table.column("effort") >= 0 ? "effort" : "time")
                + (rowsByRelease.size() > 1 ? ", in " + rowsByRelease.size() + " releases." : ".");
    }

    public static boolean isHeader(List<String> plainHeader) {
        return plainHeader.contains("bugs") && (plainHeader.contains("time") || plainHeader.contains("effort"));
    }

    public List<SeriesRelease> releases(boolean exactTimes) {
        boolean hasTime = table.column("time") >= 0;
        boolean hasEffort = table.column("effort") >= 0;
        Series.Axes single = hasTime ? Series.Axes.TIME : Series.Axes.EFFORT;
        Series.Axes axes = hasTime && hasEffort ? Series.Axes.BOTH : single;
        String timeName = hasTime ? "time" : "effort";
        String effortName = hasEffort ? "effort" : "time";
        NumberColumn time = column(timeName);
        NumberColumn effort = column(effortName);
        NumberColumn bugs = column("bugs");
        List<Integer> own = table.columns(List.of("time", "effort", "bugs", "release"));
        List<SeriesRelease> releases = new ArrayList<>();
        rowsByRelease.forEach((name, rows) -> {
            List<Series.Row> points = new ArrayList<>();
            Series.Row last = new Series.Row(0, 0, 0);
            for (Row row : rows) {
                last = new Series.Row(
                        checked(row, timeName, time.read(row), last.time()),
                        checked(row, effortName, effort.read(row), last.effort()),
                        checked(row, "bugs", bugs.read(row), last.bugs()));
                if (last.bugs() != Math.rint(last.bugs())) {
                    throw row.error("bugs must be a whole number, not " + last.bugs() + ".");
                }
                points.add(last);
            }
            Covariates covariates = CovariateColumns.of(table, rows, own, false);
            releases.add(
                    new SeriesRelease(name.isEmpty() ? null : name, new Series(points, axes, exactTimes), covariates));
        });
        return releases;
    }

    private NumberColumn column(String name) {
        if (table.columns(List.of(name)).size() > 1) {
            throw new BadInputException(table.origin() + " has two columns named " + name + ".");
        }
        return NumberColumn.of(table, table.column(name), rowsByRelease.values());
    }

    static double checked(Row row, String name, double value, double before) {
        if (value < 0 || value > LARGEST_VALUE) {
            throw row.error(name + " must be between 0 and 1e15, not " + value + ".");
        }
        if (value < before) {
            throw row.error(name + " falls from " + plain(before) + " to " + plain(value)
                    + ". The column must be cumulative, oldest row first.");
        }
        return value;
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
