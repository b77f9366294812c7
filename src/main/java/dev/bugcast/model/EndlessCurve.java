package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.Spelling;
import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** Yoo's curves, whose bugs never run out. Each has a level a and one shape parameter β. */
enum EndlessCurve implements GrowthCurve {
    /** m(x) = a x^β, Duane's model (section 3.1). Reliability grows when β is below 1. */
    POWER_LAW,
    /** m(x) = a ln(1 + βx) (section 3.2). The rate falls with each bug found. */
    MUSA_OKUMOTO,
    /** m(x) = a(e^(βx) − 1) with β above 0 (section 3.3). The rate only rises. */
    GOMPERTZ;

    /** Beyond this, the square of e^β overflows. */
    private static final double STEEPEST = 200;

    @Override
    public String id() {
        return Spelling.word(this);
    }

    @Override
    public List<Parameter> parameters(Series data) {
        Parameter rate = Parameter.rate();
        return switch (this) {
            case POWER_LAW -> List.of(Parameter.shape());
            case MUSA_OKUMOTO -> List.of(Parameter.positive(0.2, 100));
            case GOMPERTZ ->
                List.of(Parameter.open(
                        rate.usual(), new Parameter.Span(rate.allowed().low(), STEEPEST)));
        };
    }

    @Override
    public double share(double u, double[] p) {
        return switch (this) {
            case POWER_LAW -> pow(u, p[0]);
            case MUSA_OKUMOTO -> log1p(p[0] * u);
            case GOMPERTZ -> expm1(p[0] * u);
        };
    }

    @Override
    public double logRate(double u, double[] p) {
        return switch (this) {
            case POWER_LAW -> log(p[0]) + (p[0] - 1) * log(u);
            case MUSA_OKUMOTO -> log(p[0]) - log1p(p[0] * u);
            case GOMPERTZ -> log(p[0]) + p[0] * u;
        };
    }

    @Override
    public double limit(double[] p) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return this == POWER_LAW
                ? List.of(new Named("a", level / pow(unit, p[0])), new Named("beta", p[0]))
                : List.of(new Named("a", level), new Named("beta", p[0] / unit));
    }
}
