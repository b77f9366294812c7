package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A model that predicts each row from the rows before it, which it takes as evenly spaced (Kiruthiga and Loganathan). */
abstract class TimeSeriesEstimator implements Estimator {
    /** Exact times are first counted into this many equal intervals. */
    private static final int INTERVALS = 20;

    @Override
    public final List<Method> methods() {
        return List.of(Method.LEAST_SQUARES);
    }

    /** Drops the rows before the first bug, since nothing grows from zero. */
    @Override
    public final Series prepare(Series data) {
        List<Series.Row> rows = data.rows();
        if (data.exactTimes()) {
            rows = IntStream.rangeClosed(1, INTERVALS)
                    .mapToDouble(i -> i == INTERVALS ? data.end() : data.end() * i / INTERVALS)
                    .mapToObj(x -> new Series.Row(x, x, data.until(x).found()))
                    .toList();
        }
        return new Series(rows.stream().filter(row -> row.bugs() > 0).toList(), data.axes(), false);
    }

    static double[] counts(Series data) {
        return data.rows().stream().mapToDouble(Series.Row::bugs).toArray();
    }

    static Optional<String> needsRows(int rows, Series data) {
        return data.rows().size() < rows
                ? Optional.of("needs at least " + rows + " rows from the first bug on")
                : Estimator.needs(2, data);
    }
}
