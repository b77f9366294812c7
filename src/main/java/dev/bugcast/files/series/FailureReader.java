package dev.bugcast.files.series;

import static dev.bugcast.files.series.FailureColumn.COUNT;
import static dev.bugcast.files.series.FailureColumn.CUMULATIVE;
import static dev.bugcast.files.series.FailureColumn.END;
import static dev.bugcast.files.series.FailureColumn.GAP;
import static dev.bugcast.files.series.FailureColumn.INDICATOR;
import static dev.bugcast.files.series.FailureColumn.LENGTH;
import static dev.bugcast.files.series.FailureColumn.NUMBER;
import static dev.bugcast.files.series.FailureColumn.TIME;
import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Series;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.files.table.Table.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns failure data into a series. Where two columns say the same thing, they must agree. */
public final class FailureReader {
    /** These are steps from row to row. The others never fall. */
    private static final Set<FailureColumn> STEPS = Set.of(GAP, LENGTH, COUNT, INDICATOR);

    private final Table table;
    private final Map<FailureColumn, NumberColumn> columns = new EnumMap<>(FailureColumn.class);

    public FailureReader(FailureLayout layout) {
        table = layout.table();
        layout.columns()
                .forEach((kind, index) -> columns.put(
                        kind, NumberColumn.of(table, index, STEPS.contains(kind) ? List.of() : List.of(table.rows()))));
    }

    public String description(Series series) {
        return table.origin() + ": failure " + (series.exactTimes() ? "times" : "counts") + ", as "
                + table.origin().format() + ". Columns: "
                + columns.entrySet().stream()
                        .map(entry -> entry.getValue().name() + " is the "
                                + entry.getKey().meaning())
                        .collect(Collectors.joining(", "))
                + ".\n  " + table.rows().size() + " rows hold " + (long) series.found() + " failures, until "
                + SeriesReader.plain(series.end()) + ".";
    }

    public Series series() {
        List<Series.Row> points = new ArrayList<>();
        Series.Row last = new Series.Row(0, 0, 0);
        Row before = null;
        boolean exact = columns.containsKey(GAP) || columns.containsKey(TIME);
        for (Row row : table.rows()) {
            // CASRE gives an interval one row for each severity.
            boolean again = before != null
                    && columns.containsKey(LENGTH)
                    && columns.containsKey(END)
                    && read(END, row) == read(END, before);
            double time = again ? last.time() : time(row, before, last.time());
            double bugs = bugs(row, last.bugs());
            exact &= bugs == last.bugs() + 1
                    ? !columns.containsKey(COUNT) || read(COUNT, row) == 0
                    : bugs == last.bugs();
            if (again) {
                points.remove(points.size() - 1);
            }
            last = new Series.Row(time, time, bugs);
            points.add(last);
            before = row;
        }
        return new Series(points, Series.Axes.TIME, exact);
    }

    private double time(Row row, @Nullable Row before, double last) {
        Optional<FailureColumn> step = first(GAP, LENGTH);
        // Beside lengths, the other column only numbers the intervals.
        Optional<FailureColumn> total = columns.containsKey(LENGTH)
                ? first(TIME)
                : first(TIME, END).filter(kind -> kind == TIME || step.isEmpty());
        if (total.isEmpty()) {
            double sum = BigDecimal.valueOf(last)
                    .add(BigDecimal.valueOf(step.map(kind -> read(kind, row)).orElse(1.0)))
                    .doubleValue();
            return SeriesReader.checked(row, "the time", sum, last);
        }
        NumberColumn totals = column(total.get());
        double time = SeriesReader.checked(row, totals.name(), totals.read(row), last);
        if (total.get() == END && before != null && time == last) {
            throw row.error(totals.name() + " is " + SeriesReader.plain(time)
                    + " again. It must be the end of each interval; name a column of lengths \"length\".");
        }
        if (step.isPresent()) {
            NumberColumn steps = column(step.get());
            double rounding =
                    steps.rounding(row) + totals.rounding(row) + (before == null ? 0 : totals.rounding(before));
            if (Math.abs(time - last - read(step.get(), row)) > rounding + 1e-9 * time) {
                throw contradiction(row, steps.name(), steps.read(row), totals, last);
            }
        }
        return time;
    }

    private double bugs(Row row, double last) {
        List<FailureColumn> steps =
                Stream.of(COUNT, INDICATOR).filter(columns::containsKey).toList();
        double added = steps.isEmpty()
                ? 1
                : steps.stream().mapToDouble(kind -> read(kind, row)).sum();
        Optional<FailureColumn> total = first(CUMULATIVE, NUMBER);
        double bugs = total.map(kind -> read(kind, row)).orElse(last + added);
        if (bugs != Math.rint(bugs)) {
            throw row.error("failures must be a whole number, not "
                    + SeriesReader.plain(total.isPresent() ? bugs : added) + ".");
        }
        if (total.isPresent() && bugs != last + added && (!steps.isEmpty() || total.get() == NUMBER)) {
            String step =
                    steps.isEmpty() ? "this row's share" : column(steps.get(0)).name();
            throw contradiction(row, step, added, column(total.get()), last);
        }
        return SeriesReader.checked(row, total.map(kind -> column(kind).name()).orElse("the count"), bugs, last);
    }

    private static BadInputException contradiction(Row row, String step, double size, NumberColumn total, double last) {
        return row.error(step + " is " + SeriesReader.plain(size) + ", but " + total.name() + " goes from "
                + SeriesReader.plain(last) + " to " + SeriesReader.plain(total.read(row)) + ".");
    }

    private double read(FailureColumn kind, Row row) {
        return SeriesReader.checked(row, column(kind).name(), column(kind).read(row), 0);
    }

    private NumberColumn column(FailureColumn kind) {
        return requireNonNull(columns.get(kind));
    }

    private Optional<FailureColumn> first(FailureColumn... kinds) {
        return Stream.of(kinds).filter(columns::containsKey).findFirst();
    }
}
