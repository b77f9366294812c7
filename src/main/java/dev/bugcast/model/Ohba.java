package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/**
 * m(x) = N(1 − e^(−bx)) / (1 + C e^(−bx)) with C ≥ 0, the inflection S-shape (Bluvband et al., equation 1). C =
 * 0 is Goel-Okumoto. Two more models have this shape. The first two parameters are b and C.
 */
sealed class Ohba implements GrowthCurve permits AdvancedOhba, Learning {
    @Override
    public String id() {
        return "ohba";
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.zeroOrMore(40));
    }

    @Override
    public final double share(double u, double[] p) {
        double x = p[0] * u;
        double left = exp(-x);
        // expm1 is slower, and matters only where 1 − left loses digits.
        return (x < 0.01 ? -expm1(-x) : 1 - left) / (1 + p[1] * left);
    }

    @Override
    public final double rest(double u, double[] p) {
        double left = exp(-p[0] * u);
        return (1 + p[1]) * left / (1 + p[1] * left);
    }

    @Override
    public final double logRate(double u, double[] p) {
        return log(p[0] * (1 + p[1])) - p[0] * u - 2 * log1p(p[1] * exp(-p[0] * u));
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / unit), new Named("C", p[1]));
    }
}
