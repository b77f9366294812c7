package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model that predicts each row from the rows before it, which it takes as evenly spaced (Kiruthiga and Loganathan).
 */
interface TimeSeriesEstimator extends Estimator {
    /** Exact times are first counted into this many equal intervals. */
    int INTERVALS = 20;

    int fewestRows();

    @Override
    default List<Method> methods() {
        return List.of(Method.LEAST_SQUARES);
    }

    /** Drops the rows before the first bug, since nothing grows from zero. */
    @Override
    default Series prepare(Series data) {
        List<Series.Row> rows = data.rows();
        if (data.exactTimes()) {
            rows = IntStream.rangeClosed(1, INTERVALS)
                    .mapToDouble(i -> i == INTERVALS ? data.end() : data.end() * i / INTERVALS)
                    .mapToObj(x -> new Series.Row(x, x, data.until(x).found()))
                    .toList();
        }
        return new Series(rows.stream().filter(row -> row.bugs() > 0).toList(), data.axes(), false);
    }

    @Override
    default Optional<String> objection(Series data) {
        return data.rows().size() < fewestRows()
                ? Optional.of("needs at least " + fewestRows() + " rows from the first bug on")
                : Estimator.needs(2, data);
    }
}
