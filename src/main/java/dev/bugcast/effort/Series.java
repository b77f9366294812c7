package dev.bugcast.effort;

import java.util.ArrayList;
import java.util.List;

/**
 * Cumulative bugs against cumulative time, effort or both. No column ever falls.
 *
 * @param exactTimes whether each row is the moment of a bug, rather than the end of an interval; a last row that
 *     repeats the count is then the end of observation
 */
public record Series(List<Row> rows, Axes axes, boolean exactTimes) {
    /** The columns that the source had. */
    public enum Axes {
        TIME,
        EFFORT,
        BOTH
    }

    /** With a single axis, {@code time} and {@code effort} both hold it. So {@code effort} is always the axis. */
    public record Row(double time, double effort, double bugs) {}

    public Series {
        rows = List.copyOf(rows);
    }

    /** Where observation ends, on the axis. */
    public double end() {
        return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).effort();
    }

    public double found() {
        return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).bugs();
    }

    /**
     * What was known at this value of the axis. With exact times, the quiet stretch up to it is known too, so
     * observation ends there. Grouped counts end with their last whole interval.
     */
    public Series until(double asOf) {
        Series known =
                new Series(rows.stream().filter(row -> row.effort() <= asOf).toList(), axes, exactTimes);
        if (!exactTimes || known.end() >= asOf) {
            return known;
        }
        List<Row> extended = new ArrayList<>(known.rows);
        double time = axes == Axes.BOTH && known.end() > 0
                ? extended.get(extended.size() - 1).time() * asOf / known.end()
                : asOf;
        extended.add(new Row(time, asOf, known.found()));
        return new Series(extended, axes, true);
    }
}
