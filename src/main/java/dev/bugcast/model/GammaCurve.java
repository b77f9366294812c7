package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** m(x) = N × the gamma distribution function with shape k and rate b. */
record GammaCurve(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.shape());
    }

    @Override
    public double share(double u, double[] p) {
        return new IncompleteGamma(p[1]).lower(p[0] * u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        IncompleteGamma gamma = new IncompleteGamma(p[1]);
        return u -> gamma.lower(p[0] * u);
    }

    @Override
    public double rest(double u, double[] p) {
        return new IncompleteGamma(p[1]).upper(p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) + new IncompleteGamma(p[1]).logDensity(p[0] * u);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / unit), new Named("k", p[1]));
    }
}
