package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The growth-rate predictor (Kiruthiga and Loganathan, section 4). Relative growth η(k) = M(k)/M(k−1) − 1 is
 * smoothed into θ, and θ(k) = b θ(k−1) is tracked by recursive least squares. The paper's equation 7 lacks the
 * gain K; it is applied here.
 */
record GrowthRate(double forgetting) implements TimeSeriesEstimator {
    private static final double SMOOTHING = 0.7;
    private static final double FIRST_COVARIANCE = 1e4;

    /** Growth below this no longer shows in a total. */
    private static final double NO_GROWTH = 1e-9;

    /** A prediction that still grows after this many steps has no total worth naming. */
    private static final int MOST_STEPS = 10_000;

    private static final List<String> GRADES = List.of("very low", "low", "medium", "high", "very high");

    @Override
    public String id() {
        return "growth-rate";
    }

    @Override
    public int fewestRows() {
        return 4;
    }

    @Override
    public Optional<Estimate> estimate(Series data, Method method) {
        double[] bugs = data.rows().stream().mapToDouble(Series.Row::bugs).toArray();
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
        return new Estimate(true, parameters, 1, null, 2, projection, List.of(grade(-log(theta))));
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

    /**
     * The fuzzy grades of R = −ln θ. The paper names none, so these are ours: triangles that peak one unit of R
     * apart, from 1 (the count grows 37% a step) to 5 (0.7% a step). Neighbours' memberships add up to 1.
     */
    private static String grade(double reliability) {
        double within = Math.max(1, Math.min(GRADES.size(), reliability));
        IntToDoubleFunction membership = peak -> 1 - Math.abs(within - peak);
        return IntStream.rangeClosed(1, GRADES.size())
                .filter(peak -> membership.applyAsDouble(peak) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(peak -> -membership.applyAsDouble(peak)))
                .map(peak ->
                        String.format(Locale.ROOT, "%s (%.2f)", GRADES.get(peak - 1), membership.applyAsDouble(peak)))
                .collect(Collectors.joining(", ", "Fuzzy reliability grade: ", "."));
    }
}
