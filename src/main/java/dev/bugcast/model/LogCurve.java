package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * m(x) = N F(ln x), for a distribution with location μ and a scale.
 *
 * <p>p[0] is the standardised value z at the end of observation. p[1] replaces the scale: far down the lower tail, the
 * curve is a power law with that exponent. Shares are relative to F at the end of observation, since F itself can
 * underflow there.
 *
 * @param earliestEnd the lower bound of p[0]
 */
record LogCurve(String id, Standard distribution, double earliestEnd) implements GrowthCurve {
    private static final double LATEST_END = 200;

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(
                Parameter.anywhere(-0.5, 2.5, earliestEnd, LATEST_END),
                Parameter.open(new Parameter.Span(0.5, 3), new Parameter.Span(1e-4, 60)));
    }

    @Override
    public double share(double u, double[] p) {
        return shares(p).applyAsDouble(u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        double inverseScale = inverseScale(p);
        double atEnd = distribution.logBelow(p[0]);
        return u -> u == 0 ? 0 : exp(distribution.logBelow(p[0] + inverseScale * log(u)) - atEnd);
    }

    @Override
    public double limit(double[] p) {
        return exp(-distribution.logBelow(p[0]));
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(distribution.logAbove(p[0] + inverseScale(p) * log(u)) - distribution.logBelow(p[0]));
    }

    @Override
    public double logRate(double u, double[] p) {
        double inverseScale = inverseScale(p);
        return log(inverseScale / u)
                + distribution.logDensity(p[0] + inverseScale * log(u))
                - distribution.logBelow(p[0]);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        double scale = Double.isFinite(limit(p)) ? 1 / inverseScale(p) : Double.POSITIVE_INFINITY;
        return List.of(
                new Named("N", level * limit(p)),
                new Named("mu", log(unit) - p[0] * scale),
                new Named(distribution.scaleName(), scale));
    }

    /** 1 / scale. */
    private double inverseScale(double[] p) {
        return p[1] / (1 + exp(distribution.logDensity(p[0]) - distribution.logBelow(p[0])));
    }
}
