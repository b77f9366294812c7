package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/** Candidate curves spread evenly over the plausible shapes, with all about them that does not depend on the data. */
final class CurvePrior {
    private static final int[] BASES = {2, 3, 5, 7};

    /** At first, a bin this share of the axis ago counts half: no curve describes the whole of a real test. */
    private static final double HALF_LIFE = 0.25;

    /**
     * Lifetimes are tabulated at such steps of the logarithm of a day's length. Between them they are off by under
     * 0.1%.
     */
    private static final double GRID = 0.1;

    final List<CandidateCurve> curves;
    private final Map<Integer, Shares> sharesByBins = new ConcurrentHashMap<>();
    private final Map<Integer, double[]> lifetimesByStep = new ConcurrentHashMap<>();

    CurvePrior(int size) {
        HaltonSequenceGenerator points = new HaltonSequenceGenerator(BASES.length, BASES, null);
        // The first point is a corner.
        curves = Stream.generate(points::nextVector)
                .skip(1)
                .limit(size)
                .map(CandidateCurve::fromPrior)
                .toList();
    }

    /** For each bin, the share of each curve's bugs that falls in it, and the logarithm of that. */
    final class Shares {
        final double[][] plain;
        final double[][] logs;
        private final Map<Integer, Faded> byHalfLifeSteps = new ConcurrentHashMap<>();

        private Shares(int bins) {
            plain = new double[bins][];
            Arrays.setAll(
                    plain,
                    i -> ofEach(curve ->
                            Math.max(Double.MIN_NORMAL, curve.rest((double) i / bins) - curve.rest((i + 1.0) / bins))));
            logs = Stream.of(plain).map(CurvePrior::logs).toArray(double[][]::new);
        }

        /** The weights for a half-life of {@code HALF_LIFE * 1.05 ^ halfLifeSteps}. */
        Faded faded(int halfLifeSteps) {
            return byHalfLifeSteps.computeIfAbsent(halfLifeSteps, unused -> {
                double[] fade = new double[plain.length];
                Arrays.setAll(
                        fade, i -> pow(0.5, (1 - (i + 0.5) / fade.length) / HALF_LIFE / pow(1.05, halfLifeSteps)));
                double[] exposure = sum(fade, plain);
                return new Faded(fade, exposure, logs(exposure));
            });
        }
    }

    /** How much each bin counts, and the share of each curve's bugs that is then seen. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed.
    record Faded(double[] fade, double[] exposure, double[] logExposure) {}

    Shares shares(int bins) {
        return sharesByBins.computeIfAbsent(bins, Shares::new);
    }

    /**
     * The logarithm of the days that each curve's remaining bugs would last at today's rate, where {@code day} is a
     * day's length on its axis.
     */
    double[] logLifetimes(double day) {
        double place = log(day) / GRID;
        int step = (int) Math.floor(place);
        return sum(
                new double[] {step + 1 - place, place - step}, new double[][] {tabulated(step), tabulated(step + 1)});
    }

    private double[] tabulated(int step) {
        double day = exp(step * GRID);
        return lifetimesByStep.computeIfAbsent(
                step,
                unused -> ofEach(curve -> log(1
                        + (curve.restNow() - curve.rest(1 + day * Horizon.REMAINING_DAYS)) / (curve.rateNow() * day))));
    }

    /** The rows, each times its weight, added up. */
    static double[] sum(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double weight = weights[i];
            for (int c = 0; c < sum.length; c++) {
                sum[c] += weight * row[c];
            }
        }
        return sum;
    }

    private double[] ofEach(ToDoubleFunction<CandidateCurve> value) {
        return curves.stream().mapToDouble(value).toArray();
    }

    private static double[] logs(double[] values) {
        return Arrays.stream(values).map(value -> log(value)).toArray();
    }
}
