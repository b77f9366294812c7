package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** m(x) = a ln(1 + βx) (Yoo, section 3.2). The rate falls with each bug found, but bugs never run out. */
record MusaOkumoto(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.positive(0.2, 100));
    }

    @Override
    public double share(double u, double[] p) {
        return log1p(p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) - log1p(p[0] * u);
    }

    @Override
    public double limit(double[] p) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("a", level), new Named("beta", p[0] / unit));
    }
}
