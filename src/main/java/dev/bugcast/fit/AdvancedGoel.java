package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The advanced Goel model for rare bugs (Bluvband et al., section 4): Goel-Okumoto by maximum likelihood, with the
 * bug-free stretch as censoring. The estimates depend only on the number of bugs and their mean effort.
 */
public final class AdvancedGoel {
    private static final int MOST_SOLVER_STEPS = 500;

    /** The solver's lower bound on b × effort. Near 0 the curve is linear, and the rate is bugs / effort. */
    private static final double LINEAR_BELOW = 1e-6;

    private final double bugs;
    private final double meanEffort;
    private final double lastBug;

    private AdvancedGoel(double bugs, double meanEffort, double lastBug) {
        this.bugs = bugs;
        this.meanEffort = meanEffort;
        this.lastBug = lastBug;
    }

    /**
     * The model of a series. Grouped bugs are placed in the middle of their interval. Empty unless some bug lies above
     * zero effort.
     */
    public static Optional<AdvancedGoel> of(Series data) {
        double sum = 0;
        double lastBug = 0;
        Series.Row before = new Series.Row(0, 0, 0);
        for (Series.Row row : data.rows()) {
            if (row.bugs() > before.bugs()) {
                sum += (row.bugs() - before.bugs())
                        * (data.exactTimes() ? row.effort() : (row.effort() + before.effort()) / 2);
                lastBug = row.effort();
            }
            before = row;
        }
        return sum > 0 ? Optional.of(new AdvancedGoel(data.found(), sum / data.found(), lastBug)) : Optional.empty();
    }

    /** The bug rate at this effort, refitted as if observation ended there with no further bug. */
    public double rateAt(double effort) {
        return exp(logRateAt(effort));
    }

    /** Whether {@link #rateAt} is at most the target. A closed-form lower bound is tried first, to skip the solver. */
    public boolean meets(double targetRate, double effort) {
        // The rate is bugs × z / (effort × (e^z - 1)), which falls as z grows. The fitted z is below effort /
        // meanEffort, so that value gives a lower bound.
        double z = effort / meanEffort;
        return bugs * z / effort / expm1(z) <= targetRate && rateAt(effort) <= targetRate;
    }

    /** The least effort, from the last bug on, at which {@link #rateAt} meets the target. */
    public double criticalEffort(double targetRate) {
        UnivariateFunction excess = multiple -> logRateAt(multiple * lastBug) - log(targetRate);
        if (excess.value(1) <= 0) {
            return lastBug;
        }
        double high = 2;
        while (excess.value(high) > 0) {
            high *= 2;
        }
        return lastBug * new BrentSolver(1e-12).solve(MOST_SOLVER_STEPS, excess, high / 2, high);
    }

    /** A copy with {@code more} further bugs, found at the given mean effort and the last of them at {@code last}. */
    public AdvancedGoel plus(double more, double theirMeanEffort, double last) {
        return more == 0
                ? this
                : new AdvancedGoel(bugs + more, (bugs * meanEffort + more * theirMeanEffort) / (bugs + more), last);
    }

    private double logRateAt(double effort) {
        // With z = b × effort, the likelihood peaks where 1/z - 1/(e^z - 1) = meanEffort / effort. The left side is
        // below 1/2, so a larger mean has no root and gives a constant rate.
        double mean = meanEffort / effort;
        if (mean >= 0.5 - LINEAR_BELOW) {
            return log(bugs / effort);
        }
        double z = new BrentSolver(1e-12)
                .solve(MOST_SOLVER_STEPS, x -> 1 / x - 1 / expm1(x) - mean, LINEAR_BELOW, 2 / mean);
        return log(bugs * z / effort) - z - log(-expm1(-z));
    }
}
