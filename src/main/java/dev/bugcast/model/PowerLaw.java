package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** m(x) = a x^β, Duane's model (Yoo, section 3.1). Bugs never run out; reliability grows when β is below 1. */
record PowerLaw(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.shape());
    }

    @Override
    public double share(double u, double[] p) {
        return pow(u, p[0]);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) + (p[0] - 1) * log(u);
    }

    @Override
    public double limit(double[] p) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("a", level / pow(unit, p[0])), new Named("beta", p[0]));
    }
}
