package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The growth-rate predictor (Kiruthiga and Loganathan, section 4). Relative growth η(k) = M(k)/M(k−1) − 1 is smoothed into
 * θ, and θ(k) = b θ(k−1) is tracked by recursive least squares. The paper's equation 7 lacks the gain K; it is applied here.
 */
final class GrowthRate extends TimeSeriesEstimator {
    private static final double SMOOTHING = 0.7;
    private static final double FIRST_COVARIANCE = 1e4;

    /** Growth below this no longer shows in a total. */
    private static final double NO_GROWTH = 1e-9;

    /** A prediction that still grows after this many steps has no total worth naming. */
    private static final int MOST_STEPS = 10_000;

    private final double forgetting;

    GrowthRate(double forgetting) {
        this.forgetting = forgetting;
    }

    @Override
    public String id() {
        return "growth-rate";
    }

    @Override
    public Optional<String> objection(Series data) {
        return needsRows(4, data);
    }

    @Override
    public Optional<Estimate> estimate(Series data, Method method) {
        double[] bugs = counts(data);
        double[] predicted = bugs.clone();
        double theta = bugs[1] / bugs[0] - 1;
        double b = 1;
        double covariance = FIRST_COVARIANCE;
        for (int k = 1; k < bugs.length; k++) {
            predicted[k] = (1 + b * theta) * bugs[k - 1];
            double next = SMOOTHING * theta + (1 - SMOOTHING) * (bugs[k] / bugs[k - 1] - 1);
            double gain = covariance * theta / (forgetting + theta * theta * covariance);
            b += gain * (next - b * theta);
            covariance = (1 - gain * theta) * covariance / forgetting;
            theta = next;
        }
        return Double.isFinite(b) ? Optional.of(estimate(predicted, data.found(), theta, b)) : Optional.empty();
    }

    private Estimate estimate(double[] predicted, double found, double theta, double b) {
        Double total = total(found, theta, b);
        Map<String, @Nullable Double> parameters = new LinkedHashMap<>();
        parameters.put("N", total);
        parameters.put("b", b);
        parameters.put("theta", theta);
        parameters.put("next", found * (1 + b * theta));
        parameters.put("R", Statistics.finite(-log(theta)));
        parameters.put("omega", forgetting);
        Estimate.Projection projection = longer -> {
            double[] values = Arrays.copyOf(predicted, longer.rows().size());
            double bugs = found;
            double growth = theta;
            for (int k = predicted.length; k < values.length; k++) {
                growth *= b;
                bugs *= 1 + growth;
                values[k] = bugs;
            }
            return values;
        };
        // The first growth is known only from the second row, so the third is the first real prediction.
        return new Estimate(true, parameters, 1, null, 2, projection, List.of(FuzzyGrade.describe(-log(theta))));
    }

    private static @Nullable Double total(double found, double theta, double b) {
        double bugs = found;
        double growth = theta;
        for (int step = 0; step < MOST_STEPS && growth > NO_GROWTH; step++) {
            growth *= b;
            bugs *= 1 + growth;
        }
        return growth > NO_GROWTH ? null : Statistics.finite(bugs);
    }
}
