package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;

import org.apache.commons.math3.special.Gamma;

/** The gamma distribution with rate 1. */
final class IncompleteGamma {
    /** For shapes up to 60, the upper tail beyond this is below the smallest double. */
    private static final double FAR_TAIL = 1100;

    private IncompleteGamma() {}

    static double lower(double shape, double x) {
        return x > FAR_TAIL ? 1 : Gamma.regularizedGammaP(shape, x);
    }

    static double upper(double shape, double x) {
        return x > FAR_TAIL ? 0 : Gamma.regularizedGammaQ(shape, x);
    }

    static double logDensity(double shape, double x) {
        return (shape - 1) * log(x) - x - Gamma.logGamma(shape);
    }
}
