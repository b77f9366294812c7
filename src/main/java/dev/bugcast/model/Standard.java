package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

/** Distributions with location 0 and scale 1, computed accurately in both tails. */
enum Standard {
    NORMAL,
    /** F(z) = exp(−e^(−z)). */
    GUMBEL_MAX,
    /** F(z) = 1 − exp(−e^z). */
    GUMBEL_MIN;

    /** Half the square of a normal number has this distribution. */
    private static final IncompleteGamma CHI_SQUARED = new IncompleteGamma(0.5);
    /** Above this z, 1 − e^(−e^(−z)) equals e^(−z) to double precision. */
    private static final double FAR_TAIL = 40;

    /** The normal distribution function. */
    static double phi(double z) {
        double half = CHI_SQUARED.upper(z * z / 2) / 2;
        return z < 0 ? half : 1 - half;
    }

    String scaleName() {
        return this == NORMAL ? "sigma" : "theta";
    }

    /** ln F(z). */
    double logBelow(double z) {
        return switch (this) {
            case NORMAL -> logAbove(-z);
            case GUMBEL_MAX -> -exp(-z);
            case GUMBEL_MIN -> GUMBEL_MAX.logAbove(-z);
        };
    }

    /** ln(1 − F(z)). */
    double logAbove(double z) {
        return switch (this) {
            case NORMAL -> z > 2 ? CHI_SQUARED.logUpperTail(z * z / 2) - log(2) : log1p(-phi(z));
            case GUMBEL_MAX -> {
                if (z > FAR_TAIL) {
                    yield -z;
                }
                yield z > 0 ? log(-expm1(-exp(-z))) : log1p(-exp(-exp(-z)));
            }
            case GUMBEL_MIN -> -exp(z);
        };
    }

    double logDensity(double z) {
        return switch (this) {
            case NORMAL -> -(z * z + log(2 * Math.PI)) / 2;
            case GUMBEL_MAX -> -z - exp(-z);
            case GUMBEL_MIN -> z - exp(z);
        };
    }
}
