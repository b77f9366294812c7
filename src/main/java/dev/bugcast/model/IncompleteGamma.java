package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import org.apache.commons.math3.special.Gamma;

/**
 * The gamma distribution with rate 1 and one shape. Commons Math works out the shape's constants anew for each value,
 * which was most of a fit's time.
 */
record IncompleteGamma(double shape, double logGamma) {
    /** For shapes up to 60, the upper tail beyond this is below the smallest double. */
    private static final double FAR_TAIL = 1100;

    /** Up to this far past the shape, the series is quicker than the continued fraction. */
    private static final double SERIES_REACH = 12;

    private static final double PRECISION = 1e-16;
    private static final int MOST_TERMS = 400;

    IncompleteGamma(double shape) {
        this(shape, Gamma.logGamma(shape));
    }

    /** The regularised lower incomplete gamma function P(shape, x). */
    double lower(double x) {
        if (x > shape + SERIES_REACH) {
            return 1 - upper(x);
        }
        return x <= 0 ? 0 : Math.min(1, series(x));
    }

    /** The regularised upper incomplete gamma function Q(shape, x). */
    double upper(double x) {
        if (x > FAR_TAIL) {
            return 0;
        }
        return x < shape + 1 ? 1 - lower(x) : exp(logUpperTail(x));
    }

    /** The logarithm of the upper tail, for x ≥ shape + 1: Legendre's continued fraction, by Lentz's method. */
    double logUpperTail(double x) {
        double denominator = x + 1 - shape;
        double forward = denominator;
        double backward = 0;
        double fraction = denominator;
        for (int n = 1; n < MOST_TERMS; n++) {
            double numerator = n * (shape - n);
            denominator += 2;
            backward = 1 / (denominator + numerator * backward);
            forward = denominator + numerator / forward;
            fraction *= forward * backward;
            if (Math.abs(forward * backward - 1) < 4 * PRECISION) {
                break;
            }
        }
        return shape * log(x) - x - logGamma - log(fraction);
    }

    double logDensity(double x) {
        return (shape - 1) * log(x) - x - logGamma;
    }

    private double series(double x) {
        double term = 1 / shape;
        double sum = term;
        for (int n = 1; n < MOST_TERMS && term > PRECISION * sum; n++) {
            term *= x / (shape + n);
            sum += term;
        }
        return sum * exp(shape * log(x) - x - logGamma);
    }
}
