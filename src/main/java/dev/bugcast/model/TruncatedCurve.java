package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * m(x) = N(F(x) − F(0)) / (1 − F(0)), for a distribution with location μ and a scale. The search moves where the axis starts on
 * the standard distribution, and a rate in place of the scale: far out in the tail, the curve is Goel and Okumoto's at that rate.
 *
 * @param earliestEnd there the curve is as good as Gompertz's, and the square of its share is still above the smallest double
 */
record TruncatedCurve(String id, Standard distribution, double earliestEnd, double latestStart) implements GrowthCurve {
    private static final double EARLIEST_START = -60;

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.positive(1, 10), Parameter.anywhere(-2.5, 0.5, EARLIEST_START, latestStart));
    }

    @Override
    public double share(double u, double[] p) {
        return shares(p).applyAsDouble(u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        double speed = speed(p);
        double start = start(p, speed);
        double atStart = distribution.logAbove(start);
        return u -> -expm1(distribution.logAbove(start + speed * u) - atStart);
    }

    @Override
    public double rest(double u, double[] p) {
        double speed = speed(p);
        double start = start(p, speed);
        return exp(distribution.logAbove(start + speed * u) - distribution.logAbove(start));
    }

    @Override
    public double logRate(double u, double[] p) {
        double speed = speed(p);
        double start = start(p, speed);
        return log(speed) + distribution.logDensity(start + speed * u) - distribution.logAbove(start);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        double scale = start(p, speed(p)) > p[1] ? Double.POSITIVE_INFINITY : unit / speed(p);
        return List.of(
                new Named("N", level), new Named("mu", -p[1] * scale), new Named(distribution.scaleName(), scale));
    }

    private double start(double[] p, double speed) {
        return Math.max(p[1], earliestEnd - speed);
    }

    /** One over the scale. */
    private double speed(double[] p) {
        return p[0] / (1 + exp(distribution.logDensity(p[1]) - distribution.logAbove(p[1])));
    }
}
