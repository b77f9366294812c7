package dev.bugcast.forecast.internal.predictive.curves;

import static org.apache.commons.math3.util.FastMath.log;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.HaltonSequenceGenerator;

/** Candidate curves spread evenly over the plausible shapes, with all about them that does not depend on the data. */
final class CurvePrior {
    private static final int[] BASES = {2, 3, 5, 7};

    final List<CandidateCurve> curves;
    private final Map<Integer, Shares> sharesByBins = new ConcurrentHashMap<>();

    /** The share of each curve's bugs that falls in each bin, and its logarithm. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed.
    record Shares(double[][] plain, double[][] logs) {}

    CurvePrior(int size) {
        HaltonSequenceGenerator points = new HaltonSequenceGenerator(BASES.length, BASES, null);
        // The first point is a corner.
        curves = Stream.generate(points::nextVector)
                .skip(1)
                .limit(size)
                .map(CandidateCurve::fromPrior)
                .toList();
    }

    Shares shares(int bins) {
        return sharesByBins.computeIfAbsent(bins, unused -> {
            double[][] plain = curves.stream()
                    .map(curve -> IntStream.range(0, bins)
                            .mapToDouble(i -> Math.max(
                                    Double.MIN_NORMAL, curve.rest((double) i / bins) - curve.rest((i + 1.0) / bins)))
                            .toArray())
                    .toArray(double[][]::new);
            return new Shares(
                    plain,
                    Stream.of(plain)
                            .map(row ->
                                    Arrays.stream(row).map(share -> log(share)).toArray())
                            .toArray(double[][]::new));
        });
    }
}
