package dev.bugcast.model;

import static dev.bugcast.model.Standard.phi;
import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import dev.bugcast.model.Parameter.Span;
import java.util.List;

/**
 * Detection at rate b, then a normal lag to correction (Shrivastava and Sharma, Table 1, row 5). The exponent is
 * −bt + μb + (bσ)²/2; the paper halves all three terms.
 */
record NormalLag(String id) implements GrowthCurve {
    /** Below this z, Φ(z) nears the smallest double, and its asymptote is exact to five digits. */
    private static final double FAR_TAIL = -30;

    private static final Span UP_TO_TWICE_THE_TEST = new Span(0, 2);

    @Override
    public List<Parameter> parameters(Series data) {
        Parameter lag = new Parameter(Parameter.Scale.LINEAR, new Span(0, 0.3), UP_TO_TWICE_THE_TEST, false, true);
        return List.of(Parameter.rate(), lag, lag);
    }

    @Override
    public double share(double u, double[] p) {
        return p[2] == 0 ? -expm1(-p[0] * Math.max(0, u - p[1])) : Math.max(0, phi((u - p[1]) / p[2]) - pending(u, p));
    }

    @Override
    public double rest(double u, double[] p) {
        return p[2] == 0 ? exp(-p[0] * Math.max(0, u - p[1])) : phi((p[1] - u) / p[2]) + pending(u, p);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0] * pending(u, p));
    }

    /** The share of bugs that are detected but not yet corrected. */
    private static double pending(double u, double[] p) {
        if (p[2] == 0) {
            return u < p[1] ? 0 : exp(-p[0] * (u - p[1]));
        }
        double z = (u - p[1]) / p[2];
        double spread = p[0] * p[2];
        double shifted = z - spread;
        return shifted < FAR_TAIL
                ? exp(-z * z / 2) / sqrt(2 * Math.PI) / (-shifted - 1 / shifted)
                : exp(-p[0] * (u - p[1]) + spread * spread / 2) * phi(shifted);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(
                new Named("N", level),
                new Named("b", p[0] / unit),
                new Named("mu", p[1] * unit),
                new Named("sigma", p[2] * unit));
    }
}
