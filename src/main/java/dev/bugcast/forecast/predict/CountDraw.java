package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

/**
 * The random draws for one count of bugs. Bursts scatter the mean by a gamma distribution, and the count is Poisson
 * around that, which makes it negative binomial. For fixed draws, the count never falls as the mean grows.
 *
 * @param burst a standard normal number, as is {@code poisson}
 * @param poissonShare the same draw as {@code poisson}, as a probability
 */
public record CountDraw(double burst, double poisson, double poissonShare) {
    /** From this mean on, the Cornish-Fisher form gives the Poisson quantile to the nearest bug. */
    private static final double MANY = 30;

    /** From two numbers between 0 and 1. */
    public static CountDraw of(double burstShare, double poissonShare) {
        return new CountDraw(Draw.normal(burstShare), Draw.normal(poissonShare), poissonShare);
    }

    public CountDraw opposite() {
        return new CountDraw(-burst, -poisson, 1 - poissonShare);
    }

    /** The bugs that turn up, where bursts add a variance of {@code clump} for each one that is expected. */
    public long bugs(double expected, double clump) {
        double mean = withBursts(expected, clump);
        if (mean >= MANY) {
            return Math.round(smoothPoisson(mean));
        }
        double chance = exp(-mean);
        double below = chance;
        long bugs = 0;
        while (below < poissonShare) {
            chance *= mean / (double) ++bugs;
            below += chance;
        }
        return bugs;
    }

    /** The same as a continuous number, so that training the weights has a gradient to follow. */
    public double smoothBugs(double expected, double clump) {
        return smoothPoisson(withBursts(expected, clump));
    }

    /** Wilson and Hilferty's form of the gamma quantile. */
    private double withBursts(double expected, double clump) {
        if (clump == 0 || expected <= 0) {
            return Math.max(0, expected);
        }
        double variance = clump / (9 * expected);
        double root = Math.max(0, 1 - variance + burst * sqrt(variance));
        return expected * root * root * root;
    }

    private double smoothPoisson(double mean) {
        double root = sqrt(mean);
        double z = Math.max(poisson, -3 * root);
        return Math.max(0, mean + root * z + Math.min(1, 4 * mean) * (z * z - 1) / 6);
    }
}
