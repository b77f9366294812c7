package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How fast a team finishes its work.
 *
 * @param perDay with the recent past counting most
 * @param batch how many issues tend to be closed at once, as the variance of a week's count over its mean
 * @param doubt the standard deviation of the logarithm of the pace that lies ahead
 */
record Throughput(double perDay, double batch, double doubt) {
    /** Fewer finished issues than this show no pace. */
    static final int FEWEST = 3;

    private static final int WINDOW = 365;
    private static final double HALF_LIFE = 60;

    /** The standard deviation of the log of a team's future pace, beyond sampling error. */
    private static final double DRIFT = 0.25;

    /** The prior for {@code batch}. The next constant is its weight, in weeks. */
    private static final double USUAL_BATCH = 2;

    private static final int USUAL_BATCH_WEEKS = 4;

    /** From the days since each issue was finished. */
    static Optional<Throughput> of(List<Integer> allAges) {
        List<Integer> ages = allAges.stream().filter(age -> age < WINDOW - 1).toList();
        if (ages.size() < FEWEST) {
            return Optional.empty();
        }
        // The window starts a week before the oldest finish, since that issue took time too.
        int span = Math.min(WINDOW - 1, Collections.max(ages) + 8);
        double finished = ages.stream().mapToDouble(Throughput::weight).sum();
        double days = IntStream.range(0, span).mapToDouble(Throughput::weight).sum();
        double batch = batch(ages, span / 7);
        return Optional.of(
                new Throughput(finished / days, batch, sqrt(DRIFT * DRIFT + Math.min(1, batch / finished / 2))));
    }

    private static double weight(int age) {
        return pow(0.5, age / HALF_LIFE);
    }

    /**
     * The variance of weekly counts over their mean. It is estimated from successive differences, which a slow trend
     * hardly affects.
     */
    private static double batch(List<Integer> ages, int weeks) {
        int[] counts = new int[weeks];
        ages.stream().filter(age -> age / 7 < weeks).forEach(age -> counts[age / 7]++);
        double mean = Math.max(1, IntStream.of(counts).sum()) / (double) weeks;
        double squaredSteps = IntStream.range(1, weeks)
                .mapToDouble(week -> pow((double) counts[week] - counts[week - 1], 2) / 2)
                .sum();
        return Math.max(1, (squaredSteps / mean + USUAL_BATCH * USUAL_BATCH_WEEKS) / (weeks - 1 + USUAL_BATCH_WEEKS));
    }

    /**
     * The gamma-distributed days until {@code issues} more are finished, by Wilson and Hilferty's approximation. The
     * other arguments are standard normal draws.
     */
    double daysFor(double issues, double paceZ, double waitZ) {
        double mean = issues + (batch - 1) / 2;
        double variance = batch / (9 * mean);
        return mean * pow(Math.max(0.1, 1 - variance + waitZ * sqrt(variance)), 3) / (perDay * exp(doubt * paceZ));
    }
}
