package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/**
 * m(x) = N(1 − (1 + x/b)^(−a)). p[0] is (1 + a)/b, the initial relative decay of the bug rate, and p[1] is a. p[0]
 * stays finite both as a grows, toward Goel and Okumoto's curve, and as it shrinks, toward Musa and Okumoto's.
 */
record Pareto(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.positive(0.5, 8));
    }

    @Override
    public double share(double u, double[] p) {
        return -expm1(-p[1] * log1p(u / scale(p)));
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(-p[1] * log1p(u / scale(p)));
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[1] / scale(p)) - (p[1] + 1) * log1p(u / scale(p));
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("a", p[1]), new Named("b", unit * scale(p)));
    }

    private static double scale(double[] p) {
        return (1 + p[1]) / p[0];
    }
}
