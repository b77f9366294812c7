package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.effort.Series;
import java.util.List;

/** m(x) = N(1 − (1 + x/b)^(−a)). The search moves the first rate a/b, which stays finite as the curve nears Goel and Okumoto's. */
final class Pareto implements GrowthCurve {
    @Override
    public String id() {
        return "pareto";
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.positive(0.5, 8));
    }

    @Override
    public double share(double u, double[] p) {
        return -expm1(-p[1] * log1p(p[0] * u / p[1]));
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(-p[1] * log1p(p[0] * u / p[1]));
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) - (p[1] + 1) * log1p(p[0] * u / p[1]);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("a", p[1]), new Named("b", unit * p[1] / p[0]));
    }
}
