package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import dev.bugcast.model.Parameter.Span;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Detection at rate b, then a gamma lag to correction with shape k and scale β (Shrivastava and Sharma, Table 1, row
 * 6). The formula needs bβ below 1, so the third parameter is 1/β − b.
 */
record GammaLag(String id) implements GrowthCurve {
    /** Nearer to bβ = 1 than this, the formula divides one vanishing number by another. */
    private static final double SMALLEST_EXCESS = 1e-3;

    @Override
    public List<Parameter> parameters(Series data) {
        Span allowed = new Span(SMALLEST_EXCESS, Parameter.NEARLY_INFINITE);
        Parameter excess = new Parameter(Parameter.Scale.LOG, new Span(0.5, 100), allowed, false, true);
        return List.of(Parameter.rate(), Parameter.shape(), excess);
    }

    @Override
    public double share(double u, double[] p) {
        return shares(p).applyAsDouble(u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        IncompleteGamma lag = new IncompleteGamma(p[1]);
        return u -> Math.max(0, lag.lower((p[0] + p[2]) * u) - pending(u, p, lag));
    }

    @Override
    public double rest(double u, double[] p) {
        IncompleteGamma lag = new IncompleteGamma(p[1]);
        return lag.upper((p[0] + p[2]) * u) + pending(u, p, lag);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0] * pending(u, p, new IncompleteGamma(p[1])));
    }

    /** The share of bugs that are detected but not yet corrected. */
    private static double pending(double u, double[] p, IncompleteGamma lag) {
        return exp(-p[0] * u + p[1] * log1p(p[0] / p[2]) + log(lag.lower(p[2] * u)));
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(
                new Named("N", level),
                new Named("b", p[0] / unit),
                new Named("k", p[1]),
                new Named("beta", unit / (p[0] + p[2])));
    }
}
