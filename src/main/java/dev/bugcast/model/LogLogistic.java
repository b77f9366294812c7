package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** m(x) = N a x^b / (1 + a x^b), an S-shape with a long tail (Al turk, equation 9). */
record LogLogistic(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.positive(0.3, 50), Parameter.shape());
    }

    @Override
    public double share(double u, double[] p) {
        double odds = p[0] * pow(u, p[1]);
        return odds / (1 + odds);
    }

    @Override
    public double rest(double u, double[] p) {
        return 1 / (1 + p[0] * pow(u, p[1]));
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0] * p[1]) + (p[1] - 1) * log(u) - 2 * log1p(p[0] * pow(u, p[1]));
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("a", p[0] / pow(unit, p[1])), new Named("b", p[1]));
    }
}
