package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/**
 * m(x) = N(1 − e^(−bx)): every hidden bug is equally likely to show at any moment (Bluvband et al., equation 8).
 */
record GoelOkumoto(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate());
    }

    @Override
    public double share(double u, double[] p) {
        return -expm1(-p[0] * u);
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(-p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) - p[0] * u;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / unit));
    }
}
