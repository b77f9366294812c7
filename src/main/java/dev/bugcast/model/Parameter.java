package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

/**
 * A parameter of a curve's shape, and where to search for it. Values refer to an axis scaled to end at 1, so that a
 * change of unit changes no fit.
 *
 * @param usual where a search starts
 * @param allowed where it may go; an open end stands for zero or infinity, and an optimum there is no finite optimum
 */
public record Parameter(Scale scale, Span usual, Span allowed, boolean openBelow, boolean openAbove) {
    /**
     * The bound that stands for zero: small enough to give a fit's limit to six digits, and large enough to avoid
     * rounding errors.
     */
    private static final double NEARLY_ZERO = 1e-7;

    static final double NEARLY_INFINITE = 1e9;

    /** A closed interval. */
    public record Span(double low, double high) {}

    /** How a search steps through the values. */
    public enum Scale {
        LINEAR,
        WHOLE,
        LOG,
        LOG_FROM_ZERO;

        public double coordinate(double value) {
            return switch (this) {
                case LINEAR, WHOLE -> value;
                case LOG -> log(value);
                case LOG_FROM_ZERO -> log1p(value);
            };
        }

        public double value(double coordinate) {
            return switch (this) {
                case LINEAR -> coordinate;
                case WHOLE -> Math.rint(coordinate);
                case LOG -> exp(coordinate);
                case LOG_FROM_ZERO -> expm1(coordinate);
            };
        }
    }

    static Parameter rate() {
        return positive(0.2, 12);
    }

    static Parameter positive(double usualLow, double usualHigh) {
        return open(new Span(usualLow, usualHigh), new Span(NEARLY_ZERO, NEARLY_INFINITE));
    }

    /** An exponent. Beyond its bounds a curve is practically a step. */
    static Parameter shape() {
        return open(new Span(0.6, 3), new Span(0.01, 60));
    }

    static Parameter open(Span usual, Span allowed) {
        return new Parameter(Scale.LOG, usual, allowed, true, true);
    }

    /** A parameter of either sign, whose bounds stand for infinity. */
    static Parameter anywhere(double usualLow, double usualHigh, double lowest, double highest) {
        return new Parameter(Scale.LINEAR, new Span(usualLow, usualHigh), new Span(lowest, highest), true, true);
    }

    static Parameter zeroOrMore(double usualHigh) {
        return new Parameter(Scale.LOG_FROM_ZERO, new Span(0, usualHigh), new Span(0, NEARLY_INFINITE), false, true);
    }

    static Parameter between(Scale scale, double low, double high) {
        return new Parameter(scale, new Span(low, high), new Span(low, high), false, false);
    }

    static Parameter fixed(double value) {
        return between(Scale.LINEAR, value, value);
    }

    public boolean isFree() {
        return allowed.low() < allowed.high();
    }
}
