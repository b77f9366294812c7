package dev.bugcast.fit;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goodness of fit. A prediction error is observed minus fitted cumulative bugs.
 *
 * @param mse SSE / (rows − parameters)
 * @param variation the standard deviation of the errors
 * @param rmspe √(bias² + variation²)
 */
public record Statistics(
        @Nullable Double logLikelihood,
        @Nullable Double aic,
        @Nullable Double bic,
        @Nullable Double sse,
        @Nullable Double mse,
        @Nullable Double r2,
        @Nullable Double bias,
        @Nullable Double variation,
        @Nullable Double rmspe) {

    static Statistics of(Series data, double[] fitted, Estimate estimate) {
        int first = estimate.firstPredictedRow();
        int rows = fitted.length - first;
        double[] observed =
                data.rows().stream().skip(first).mapToDouble(Series.Row::bugs).toArray();
        double[] errors = IntStream.range(0, rows)
                .mapToDouble(i -> observed[i] - fitted[first + i])
                .toArray();
        double sse = squaresAbout(0, errors);
        double bias = Arrays.stream(errors).sum() / rows;
        double variation = sqrt(squaresAbout(bias, errors) / (rows - 1));
        int parameters = estimate.parameterCount();
        double logLikelihood = requireNonNullElse(estimate.logLikelihood(), Double.NaN);
        double sample = data.exactTimes() ? data.found() : rows;
        return new Statistics(
                finite(logLikelihood),
                finite(2 * parameters - 2 * logLikelihood),
                finite(parameters * log(sample) - 2 * logLikelihood),
                finite(sse),
                rows > parameters ? finite(sse / (rows - parameters)) : null,
                finite(1 - sse / squaresAbout(Arrays.stream(observed).sum() / rows, observed)),
                finite(bias),
                finite(variation),
                finite(sqrt(bias * bias + variation * variation)));
    }

    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static double squaresAbout(double centre, double[] values) {
        return Arrays.stream(values)
                .map(value -> (value - centre) * (value - centre))
                .sum();
    }
}
