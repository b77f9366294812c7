package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.sqrt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;

/**
 * The random draws of one simulated future. All but {@code end} are standard normal numbers. They come from Sobol
 * points, which fill their space evenly, so a forecast needs no seed, is the same on every machine, and moves smoothly
 * from one day to the next.
 *
 * @param level decides the bug rate
 * @param life decides how fast it fades
 * @param counts decides how many bugs turn up at that rate
 * @param end the time to an abrupt end, as a multiple of the mean
 * @param timing decides how early a given bug comes
 * @param pause decides when a team that has stopped comes back
 */
public record Draw(double level, double life, CountDraw counts, double end, double timing, double pause) {
    /**
     * Enough that a p10 or a p90 is off by about one part in a hundred. Any first 64, 128 or 256 are evenly spread too.
     */
    private static final int COUNT = 1024;

    private static final int DIMENSIONS = 7;

    public static final List<Draw> ALL =
            points(0, DIMENSIONS).stream().map(Draw::of).toList();

    /** For each future, {@code dimensions} more uniform numbers that are independent of its draws. */
    public static List<double[]> furtherPoints(int dimensions) {
        return points(DIMENSIONS, DIMENSIONS + dimensions);
    }

    private static List<double[]> points(int from, int to) {
        return Stream.generate(new SobolSequenceGenerator(to)::nextVector)
                .limit(COUNT)
                .map(point -> Arrays.stream(point, from, to)
                        .map(corner -> corner + 0.5 / COUNT)
                        .toArray())
                .toList();
    }

    private static Draw of(double[] point) {
        CountDraw counts = CountDraw.of(point[3], point[2]);
        return new Draw(normal(point[0]), normal(point[1]), counts, -log(point[4]), normal(point[5]), normal(point[6]));
    }

    /** The standard normal quantile function. */
    public static double normal(double share) {
        return sqrt(2) * Erf.erfInv(2 * share - 1);
    }

    /**
     * The share of the expected bugs that has passed when the k-th of n turns up: a normal approximation to Beta(k, n +
     * 1 - k).
     */
    double shareAt(double k, double n) {
        double mean = k / (n + 1);
        double spread = sqrt(mean * (1 - mean) / (n + 2));
        return Math.max(mean / 10, Math.min((9 + mean) / 10, mean + timing * spread));
    }
}
