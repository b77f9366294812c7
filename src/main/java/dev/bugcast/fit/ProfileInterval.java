package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.sqrt;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** The 95% profile-likelihood interval for a total: every value that the likelihood-ratio test does not reject. */
final class ProfileInterval {
    /** The excess cost matters only against a threshold near 2. */
    static final double COST_TOLERANCE = 1e-4;

    /** Half the 95% point of chi-squared with one degree of freedom. */
    private static final double THRESHOLD = 1.920729;

    /** An interval that reaches this many times the bugs found has no useful end. */
    private static final double FARTHEST = 1000;

    private static final double AT_CEILING = 0.99;

    private static final int MOST_SOLVER_STEPS = 200;

    private ProfileInterval() {}

    /**
     * @param dispersion widens the interval for counts that scatter more than a Poisson process would
     * @param excessCost the log-likelihood lost by imposing a total
     */
    static Fit.Interval around(double best, double found, double dispersion, DoubleUnaryOperator excessCost) {
        double ceiling = log(FARTHEST * found);
        double start = Math.min(log(best), ceiling);
        Map<Double, Double> known = new HashMap<>(Map.of(start, -sqrt(THRESHOLD * dispersion)));
        // The root of the excess is nearly linear in the logarithm of the total, which suits the solver.
        UnivariateFunction rejection = logTotal -> known.computeIfAbsent(
                logTotal, x -> sqrt(Math.max(0, excessCost.applyAsDouble(exp(x)))) - sqrt(THRESHOLD * dispersion));
        double stride = 2 / sqrt(found);
        Double low = crossing(rejection, start, -stride, log(found / FARTHEST));
        Double high = crossing(rejection, start, stride, ceiling);
        // An end that only the ceiling itself shows is a search that failed there.
        return new Fit.Interval(low == null ? 0 : low, high == null || high > AT_CEILING * exp(ceiling) ? null : high);
    }

    private static @Nullable Double crossing(
            UnivariateFunction rejection, double start, double firstStride, double wall) {
        double inside = start;
        for (double stride = firstStride; inside != wall; stride *= 2) {
            double next = stride > 0 ? Math.min(wall, inside + stride) : Math.max(wall, inside + stride);
            if (rejection.value(next) > 0) {
                BrentSolver solver = new BrentSolver(Math.abs(firstStride) / 500);
                return exp(solver.solve(MOST_SOLVER_STEPS, rejection, Math.min(inside, next), Math.max(inside, next)));
            }
            inside = next;
        }
        return null;
    }
}
