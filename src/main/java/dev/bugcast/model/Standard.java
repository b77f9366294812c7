package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

/** Distributions with location 0 and scale 1, which keep their digits in both tails. */
enum Standard {
    NORMAL {
        @Override
        double below(double z) {
            double half = CHI_SQUARED.upper(z * z / 2) / 2;
            return z < 0 ? half : 1 - half;
        }

        @Override
        double logBelow(double z) {
            return logAbove(-z);
        }

        @Override
        double logAbove(double z) {
            return z > 2 ? CHI_SQUARED.logUpperTail(z * z / 2) - log(2) : log1p(-below(z));
        }

        @Override
        double logDensity(double z) {
            return -(z * z + log(2 * Math.PI)) / 2;
        }
    },
    GUMBEL_MAX {
        @Override
        double below(double z) {
            return exp(-exp(-z));
        }

        @Override
        double logBelow(double z) {
            return -exp(-z);
        }

        @Override
        double logAbove(double z) {
            return z > FAR_TAIL ? -z : (z > 0 ? log(-expm1(-exp(-z))) : log1p(-below(z)));
        }

        @Override
        double logDensity(double z) {
            return -z - exp(-z);
        }
    },
    GUMBEL_MIN {
        @Override
        double below(double z) {
            return -expm1(-exp(z));
        }

        @Override
        double logBelow(double z) {
            return GUMBEL_MAX.logAbove(-z);
        }

        @Override
        double logAbove(double z) {
            return -exp(z);
        }

        @Override
        double logDensity(double z) {
            return z - exp(z);
        }
    };

    /** Half the square of a normal number has this distribution. */
    private static final IncompleteGamma CHI_SQUARED = new IncompleteGamma(0.5);

    /** From here, 1 − e^(−e^(−z)) is e^(−z) in every digit. */
    private static final double FAR_TAIL = 40;

    abstract double below(double z);

    abstract double logBelow(double z);

    abstract double logAbove(double z);

    abstract double logDensity(double z);
}
