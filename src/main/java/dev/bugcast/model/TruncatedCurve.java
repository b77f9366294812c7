package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * m(x) = N(F(x) − F(0)) / (1 − F(0)), for a distribution with location μ and a scale.
 *
 * <p>p[1] is the standardised value z at x = 0. p[0] replaces the scale: far out in the upper tail, the curve is Goel
 * and Okumoto's with that rate.
 *
 * @param earliestEnd the least z at the end of observation. There the curve is practically Gompertz's, and the square
 *     of its share does not yet underflow
 * @param latestStart the upper bound of p[1]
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
        double inverseScale = inverseScale(p);
        double start = start(p, inverseScale);
        double atStart = distribution.logAbove(start);
        return u -> -expm1(distribution.logAbove(start + inverseScale * u) - atStart);
    }

    @Override
    public double rest(double u, double[] p) {
        double inverseScale = inverseScale(p);
        double start = start(p, inverseScale);
        return exp(distribution.logAbove(start + inverseScale * u) - distribution.logAbove(start));
    }

    @Override
    public double logRate(double u, double[] p) {
        double inverseScale = inverseScale(p);
        double start = start(p, inverseScale);
        return log(inverseScale) + distribution.logDensity(start + inverseScale * u) - distribution.logAbove(start);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        double scale = start(p, inverseScale(p)) > p[1] ? Double.POSITIVE_INFINITY : unit / inverseScale(p);
        return List.of(
                new Named("N", level), new Named("mu", -p[1] * scale), new Named(distribution.scaleName(), scale));
    }

    private double start(double[] p, double inverseScale) {
        return Math.max(p[1], earliestEnd - inverseScale);
    }

    /** 1 / scale. */
    private double inverseScale(double[] p) {
        return p[0] / (1 + exp(distribution.logDensity(p[1]) - distribution.logAbove(p[1])));
    }
}
