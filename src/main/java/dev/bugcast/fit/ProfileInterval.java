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
    /**
     * The tolerance of each profile search. It can be loose, since the result is only compared with a threshold near 2.
     */
    static final double COST_TOLERANCE = 1e-4;

    /** Half the 95% point of chi-squared with one degree of freedom. */
    private static final double THRESHOLD = 1.920729;

    /**
     * The search for an end stops at this multiple of the bugs found. An upper end beyond it is reported as unbounded.
     */
    private static final double MAX_TOTAL_RATIO = 1000;

    private static final double AT_CEILING = 0.99;

    private static final int MOST_SOLVER_STEPS = 200;

    private ProfileInterval() {}

    /**
     * @param dispersion widens the interval for counts that scatter more than a Poisson process would
     * @param excessCost the log-likelihood lost by imposing a total
     */
    static Fit.Interval around(double best, double found, double dispersion, DoubleUnaryOperator excessCost) {
        double ceiling = log(MAX_TOTAL_RATIO * found);
        double start = Math.min(log(best), ceiling);
        Map<Double, Double> known = new HashMap<>(Map.of(start, -sqrt(THRESHOLD * dispersion)));
        // The root of the excess is nearly linear in the logarithm of the total, which suits the solver.
        UnivariateFunction rejection = logTotal -> known.computeIfAbsent(
                logTotal, x -> sqrt(Math.max(0, excessCost.applyAsDouble(exp(x)))) - sqrt(THRESHOLD * dispersion));
        double stride = 2 / sqrt(found);
        Double low = crossing(rejection, start, -stride, log(found / MAX_TOTAL_RATIO));
        Double high = crossing(rejection, start, stride, ceiling);
        // An end at the ceiling itself comes from a failed search there, so it counts as unbounded.
        return new Fit.Interval(low == null ? 0 : low, high == null || high > AT_CEILING * exp(ceiling) ? null : high);
    }

    /**
     * The total at which {@code rejection} turns positive, bracketed by doubling steps; null if it does not by the
     * bound.
     */
    private static @Nullable Double crossing(
            UnivariateFunction rejection, double start, double firstStride, double bound) {
        double inside = start;
        for (double stride = firstStride; inside != bound; stride *= 2) {
            double next = stride > 0 ? Math.min(bound, inside + stride) : Math.max(bound, inside + stride);
            if (rejection.value(next) > 0) {
                BrentSolver solver = new BrentSolver(Math.abs(firstStride) / 500);
                return exp(solver.solve(MOST_SOLVER_STEPS, rejection, Math.min(inside, next), Math.max(inside, next)));
            }
            inside = next;
        }
        return null;
    }
}
