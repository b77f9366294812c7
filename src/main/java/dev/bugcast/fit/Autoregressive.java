package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * M(k) + b1 M(k−1) + … + b4 M(k−4) = noise, by least squares on every row (Kiruthiga and Loganathan, section 5).
 * No total.
 */
final class Autoregressive implements TimeSeriesEstimator {
    private static final int ORDER = 4;

    @Override
    public String id() {
        return "autoregressive";
    }

    @Override
    public int fewestRows() {
        return 2 * ORDER + 1;
    }

    @Override
    public Optional<Estimate> estimate(Series data, Method method) {
        double[] bugs = data.rows().stream().mapToDouble(Series.Row::bugs).toArray();
        double[][] past = IntStream.range(ORDER, bugs.length)
                .mapToObj(k -> before(bugs, k))
                .toArray(double[][]::new);
        // Steady growth makes the columns dependent, where the pseudo-inverse still has an answer.
        double[] weights = new SingularValueDecomposition(new Array2DRowRealMatrix(past, false))
                .getSolver()
                .solve(new ArrayRealVector(bugs, ORDER, past.length))
                .toArray();
        Map<String, @Nullable Double> parameters = new LinkedHashMap<>();
        for (int lag = 0; lag < ORDER; lag++) {
            parameters.put("b" + (lag + 1), -weights[lag]);
        }
        parameters.put("next", predict(weights, bugs, bugs.length));
        Estimate.Projection projection = longer -> {
            double[] known = Arrays.copyOf(bugs, longer.rows().size());
            double[] predicted = known.clone();
            for (int k = ORDER; k < known.length; k++) {
                predicted[k] = predict(weights, known, k);
                known[k] = k < bugs.length ? known[k] : predicted[k];
            }
            return predicted;
        };
        return Optional.of(new Estimate(true, parameters, ORDER, null, ORDER, projection, List.of()));
    }

    private static double[] before(double[] bugs, int k) {
        return IntStream.rangeClosed(1, ORDER).mapToDouble(lag -> bugs[k - lag]).toArray();
    }

    private static double predict(double[] weights, double[] bugs, int k) {
        return new ArrayRealVector(weights).dotProduct(new ArrayRealVector(before(bugs, k)));
    }
}
