package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/**
 * Detection at rate b1, then correction at rate b2 (Shrivastava and Sharma, Table 1, row 3, with its missing factor).
 * The formula is symmetric, so b1 is the slower; the second parameter is b2 − b1.
 */
record TwoRate(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.zeroOrMore(100));
    }

    @Override
    public double share(double u, double[] p) {
        return -expm1(-p[0] * u) - inSecondStage(u, p);
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(-p[0] * u) + inSecondStage(u, p);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log((p[0] + p[1]) * inSecondStage(u, p));
    }

    private static double inSecondStage(double u, double[] p) {
        return p[0] * exp(-p[0] * u) * (p[1] == 0 ? u : -expm1(-p[1] * u) / p[1]);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b1", p[0] / unit), new Named("b2", (p[0] + p[1]) / unit));
    }
}
