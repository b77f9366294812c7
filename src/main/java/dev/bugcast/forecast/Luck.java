package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.exp;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The chance in one possible future, as standard normal numbers.
 *
 * @param count decides the Poisson counts; {@code countShare} is the same luck between 0 and 1
 * @param timing decides how early a given bug comes
 * @param pause decides when a team that has stopped comes back
 */
record Luck(double level, double shape, double count, double countShare, double timing, double pause) {
    /** Enough that a p10 or a p90 is off by about one part in a hundred. */
    static final List<Luck> DRAWS = IntStream.range(0, 1000)
            .mapToObj(i -> new Luck(
                    EvenPoints.normal(i, 0),
                    EvenPoints.normal(i, 1),
                    EvenPoints.normal(i, 2),
                    EvenPoints.uniform(i, 2),
                    EvenPoints.normal(i, 3),
                    EvenPoints.normal(i, 4)))
            .toList();

    /** From this mean on, the Cornish-Fisher form gives the Poisson quantile to the nearest bug. */
    private static final double MANY = 30;

    /** The number of bugs that turn up when this many are expected. It never falls as the mean grows. */
    long bugs(double mean) {
        if (mean >= MANY) {
            return Math.round(smoothBugs(mean));
        }
        double chance = exp(-mean);
        double below = chance;
        long bugs = 0;
        while (below < countShare) {
            chance *= mean / (double) ++bugs;
            below += chance;
        }
        return bugs;
    }

    /** The same without the steps, so that calibration has a slope to follow. */
    double smoothBugs(double mean) {
        double root = Math.sqrt(mean);
        double z = Math.max(count, -3 * root);
        return Math.max(0, mean + root * z + (z * z - 1) / 6);
    }

    /** The share of the expected bugs that has passed when the k-th of n turns up. That is beta-distributed; this is near. */
    double shareAt(double k, double n) {
        double mean = k / (n + 1);
        return Math.max(mean / 10, Math.min((9 + mean) / 10, mean + timing * Math.sqrt(mean * (1 - mean) / (n + 2))));
    }
}
