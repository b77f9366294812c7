package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** m(x) = a(e^(βx) − 1) with β above 0 (Yoo, section 3.3). The rate only rises. */
record Gompertz(String id) implements GrowthCurve {
    /** Beyond this, the square of e^β overflows. */
    private static final double STEEPEST = 200;

    @Override
    public List<Parameter> parameters(Series data) {
        Parameter rate = Parameter.rate();
        return List.of(
                Parameter.open(rate.usual(), new Parameter.Span(rate.allowed().low(), STEEPEST)));
    }

    @Override
    public double share(double u, double[] p) {
        return expm1(p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) + p[0] * u;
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
