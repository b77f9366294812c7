package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.List;

/** m(x) = N F(ln x), for a distribution with location μ and a scale. The search moves where the axis ends on the standard distribution. */
abstract class LogCurve implements GrowthCurve {
    private static final double LATEST_END = 200;

    private final Standard distribution;
    private final String scaleName;
    private final double earliestEnd;

    /** At {@code earliestEnd}, the square of the share must still be above the smallest double. */
    LogCurve(Standard distribution, String scaleName, double earliestEnd) {
        this.distribution = distribution;
        this.scaleName = scaleName;
        this.earliestEnd = earliestEnd;
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(
                Parameter.anywhere(-0.5, 2.5, earliestEnd, LATEST_END),
                Parameter.open(new Parameter.Span(0.4, 2), new Parameter.Span(1e-4, 60)));
    }

    @Override
    public double share(double u, double[] p) {
        return distribution.below(p[0] + p[1] * log(u));
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(distribution.logAbove(p[0] + p[1] * log(u)));
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[1] / u) + distribution.logDensity(p[0] + p[1] * log(u));
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("mu", log(unit) - p[0] / p[1]), new Named(scaleName, 1 / p[1]));
    }
}
