package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.effort.Series;
import java.util.List;

/** (1 − e^(−bx)) / (1 + C e^(−bx)) with C ≥ 0, which three models share. The first two parameters are b and C. */
abstract class OhbaShape implements GrowthCurve {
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
}
