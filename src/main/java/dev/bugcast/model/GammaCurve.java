package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.List;

/** m(x) = N × the gamma distribution function with shape k and rate b. */
final class GammaCurve implements GrowthCurve {
    @Override
    public String id() {
        return "gamma";
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.shape());
    }

    @Override
    public double share(double u, double[] p) {
        return IncompleteGamma.lower(p[1], p[0] * u);
    }

    @Override
    public double rest(double u, double[] p) {
        return IncompleteGamma.upper(p[1], p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) + IncompleteGamma.logDensity(p[1], p[0] * u);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / unit), new Named("k", p[1]));
    }
}
