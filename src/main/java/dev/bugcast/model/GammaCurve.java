package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * m(x) = N × the gamma distribution function with shape k and rate b. With k whole, a bug passes k stages of equal
 * rate, and two give the delayed S-shape, m(x) = N(1 − (1 + bx) e^(−bx)).
 *
 * @param stages the distribution where k is given; null to estimate it
 */
record GammaCurve(String id, @Nullable IncompleteGamma stages) implements GrowthCurve {
    @Override
    public List<Parameter> parameters(Series data) {
        return stages == null ? List.of(Parameter.rate(), Parameter.shape()) : List.of(Parameter.rate());
    }

    @Override
    public double share(double u, double[] p) {
        return distribution(p).lower(p[0] * u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        IncompleteGamma gamma = distribution(p);
        return u -> gamma.lower(p[0] * u);
    }

    @Override
    public double rest(double u, double[] p) {
        return distribution(p).upper(p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) + distribution(p).logDensity(p[0] * u);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        Named total = new Named("N", level);
        Named rate = new Named("b", p[0] / unit);
        return stages == null ? List.of(total, rate, new Named("k", p[1])) : List.of(total, rate);
    }

    private IncompleteGamma distribution(double[] p) {
        return stages == null ? new IncompleteGamma(p[1]) : stages;
    }
}
