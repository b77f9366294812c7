package dev.bugcast.internal;

import java.util.stream.IntStream;

/**
 * e^x to within two units of the last place. Forecasts and fits spend a quarter of their time on it. {@link Math#exp} may differ
 * between processors, and FastMath's takes four times as long as this.
 */
public final class Exponential {
    private static final int STEP_BITS = 8;
    private static final int STEPS = 1 << STEP_BITS;

    /** ln 2 / 256 in two parts. The first has so few bits that its multiples are exact. */
    private static final double STEP = 0x1.62e42feep-9;

    private static final double STEP_REST = 0x1.a39ef35793c76p-41;

    /** A sum this large has no fraction, so adding it rounds faster than a call does. */
    private static final double ROUNDER = 0x1.8p52;

    /** Beyond this, a result may be too large or too small for a normal double. */
    private static final double REACH = 700;

    private static final double[] POWERS_OF_TWO = IntStream.range(0, STEPS)
            .mapToDouble(step -> StrictMath.pow(2, (double) step / STEPS))
            .toArray();

    private Exponential() {}

    /** With x = n ln 2 / 256 + r, this is 2^(n / 256) e^r. The rest r is so small that five terms of its series are enough. */
    public static double exp(double x) {
        if (!(Math.abs(x) < REACH)) {
            return StrictMath.exp(x);
        }
        double n = x * (1 / (STEP + STEP_REST)) + ROUNDER - ROUNDER;
        double r = x - n * STEP - n * STEP_REST;
        double power = POWERS_OF_TWO[(int) n & (STEPS - 1)];
        long exponent = ((long) n >> STEP_BITS) + Double.MAX_EXPONENT;
        return (power + power * (r + r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24)))))
                * Double.longBitsToDouble(exponent << 52);
    }
}
