package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Whether the bug rate has fallen, and stayed down. It is Laplace's test, allowing for bursts, and tried from several
 * starting points because a rate may rise before it falls.
 */
public final class SlowDown {
    private static final int BINS = 16;
    private static final double[] STARTS = {0, 0.25, 0.5};

    /** With three tries, a flat rate passes about one time in fifty. */
    private static final double CRITICAL_VALUE = -2.4;

    /**
     * The latest rate must be at most this share of the early one. With thousands of bugs, a trivial fall is clear too.
     */
    private static final double FALLEN_TO = 0.8;

    private SlowDown() {}

    public static boolean isSeen(Series data) {
        double[] counts = Bins.of(data, BINS);
        double burstiness = burstiness(counts);
        double latest = mean(counts, counts.length - Math.max(1, counts.length / 4), counts.length);
        for (double share : STARTS) {
            int start = (int) (share * counts.length);
            double early = mean(counts, start, start + Math.max(1, (counts.length - start) / 3));
            if (laplaceFactor(counts, start, burstiness) < CRITICAL_VALUE && latest <= FALLEN_TO * early) {
                return true;
            }
        }
        return false;
    }

    /** Laplace's statistic for the bins from {@code start} on: standard normal at a flat rate, negative as it falls. */
    private static double laplaceFactor(double[] counts, int start, double burstiness) {
        int bins = counts.length - start;
        double bugs = Arrays.stream(counts, start, counts.length).sum();
        double moment = IntStream.range(0, bins)
                .mapToDouble(i -> (i - (bins - 1) / 2.0) * counts[start + i])
                .sum();
        return moment / sqrt(burstiness * bugs * (bins * bins - 1) / 12);
    }

    /** How many times more the counts scatter than Poisson counts would. Second differences take the trend out. */
    private static double burstiness(double[] counts) {
        return Math.max(
                1,
                IntStream.range(1, counts.length - 1)
                        .filter(i -> counts[i - 1] + counts[i] + counts[i + 1] > 0)
                        .mapToDouble(i -> pow(counts[i - 1] - 2 * counts[i] + counts[i + 1], 2)
                                / (2 * (counts[i - 1] + counts[i] + counts[i + 1])))
                        .average()
                        .orElse(1));
    }

    private static double mean(double[] counts, int from, int to) {
        return Arrays.stream(counts, from, to).average().orElse(0);
    }
}
