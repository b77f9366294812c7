package dev.bugcast.forecast.days;

import static org.apache.commons.math3.util.FastMath.pow;

import java.util.stream.IntStream;

/** How fast the past is forgotten. Each is named for its half-life. */
public enum Fading {
    DAYS(4),
    WEEK(7),
    FORTNIGHT(14),
    MONTH(28),
    TWO_MONTHS(56),
    SEASON(112),
    YEAR(365);

    /** After so many half-lives, a day no longer changes any result. */
    private static final int HALF_LIVES = 10;

    @SuppressWarnings("ImmutableEnumChecker") // Never changed.
    private final double[] weights;

    Fading(int halfLife) {
        weights = IntStream.range(0, HALF_LIVES * halfLife)
                .mapToDouble(age -> pow(0.5, (double) age / halfLife))
                .toArray();
    }

    /** The weight of a day that lies so many days back. */
    public double weight(int age) {
        return age < weights.length ? weights[age] : 0;
    }

    /** The age from which the weight is 0. */
    public int reach() {
        return weights.length;
    }

    /** The weights of all days together. */
    public double days() {
        return 1 / (1 - weights[1]);
    }
}
