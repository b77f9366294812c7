package dev.bugcast.forecast.days;

import static org.apache.commons.math3.util.FastMath.pow;

import java.util.stream.IntStream;

/** Exponential weights by age in days. Each constant is named for its half-life. */
public enum Fading {
    DAYS(4),
    WEEK(7),
    FORTNIGHT(14),
    MONTH(28),
    TWO_MONTHS(56),
    SEASON(112),
    YEAR(365);

    /** Weights are cut to 0 after this many half-lives, where they are under 0.1%. */
    private static final int HALF_LIVES = 10;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final double[] weights;

    Fading(int halfLife) {
        weights = IntStream.range(0, HALF_LIVES * halfLife)
                .mapToDouble(age -> pow(0.5, (double) age / halfLife))
                .toArray();
    }

    /** {@code 0.5 ^ (age / halfLife)}, for an age in days. */
    public double weight(int age) {
        return age < weights.length ? weights[age] : 0;
    }

    /** The age from which the weight is 0. */
    public int reach() {
        return weights.length;
    }

    /** The sum of the weights over all ages: the effective length of the window, in days. */
    public double days() {
        return 1 / (1 - weights[1]);
    }
}
