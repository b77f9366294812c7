package dev.bugcast.backtest;

import static org.apache.commons.math3.util.FastMath.log;

/** The pinball loss on a log scale: a range loses by being wide as well as by missing, and size does not matter. */
public final class Loss {
    private Loss() {}

    public static double of(double actual, double p10, double p50, double p90) {
        return (at(0.1, actual, p10) + at(0.5, actual, p50) + at(0.9, actual, p90)) / 3;
    }

    /** The loss of one quantile. */
    public static double at(double level, double actual, double said) {
        double miss = log((1 + actual) / (1 + said));
        return Math.max(level * miss, (level - 1) * miss);
    }
}
