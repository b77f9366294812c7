package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Series;

/**
 * Musa's reliability demonstration chart, a sequential test of whether the bug rate meets a target. It takes the rate
 * to be steady, so it suits a last test of code that no longer changes.
 *
 * @param targetRate bugs per unit of the axis
 * @param discrimination how many times the target a rate must be to count as bad
 * @param supplierRisk the chance of rejecting at the target
 * @param consumerRisk the chance of accepting at that bad rate
 */
public record Demonstration(double targetRate, double discrimination, double supplierRisk, double consumerRisk) {
    /** A region of the chart. */
    public enum Region {
        ACCEPT,
        CONTINUE,
        REJECT
    }

    /**
     * Where a series stands.
     *
     * @param verdict where observation ends
     * @param first the first region other than the middle that its path reached, and so the test's own result
     * @param acceptAt the value of the axis from which it would be accepted, with no further bug
     */
    public record Result(Region verdict, Region first, double acceptAt) {}

    public Demonstration {
        if (!(targetRate > 0 && discrimination > 1 && Double.isFinite(targetRate * discrimination))) {
            throw new BadInputException("The target rate must be above 0, and the discrimination ratio above 1.");
        }
        if (!(supplierRisk > 0 && supplierRisk < 0.5 && consumerRisk > 0 && consumerRisk < 0.5)) {
            throw new BadInputException("Each risk must be above 0 and under 0.5, such as 0.1.");
        }
    }

    /** The accept boundary: the least axis value at which this many bugs are accepted. */
    public double acceptFrom(double bugs) {
        return boundary(bugs, consumerRisk / (1 - supplierRisk));
    }

    /** The reject boundary: the greatest axis value at which this many bugs are rejected. */
    public double rejectUntil(double bugs) {
        return boundary(bugs, (1 - consumerRisk) / supplierRisk);
    }

    public Result of(Series data) {
        Region first = Region.CONTINUE;
        double before = 0;
        for (Series.Row row : data.rows()) {
            // Exact times also show where the path stood just before each bug.
            if (first == Region.CONTINUE && data.exactTimes()) {
                first = at(row.effort(), before);
            }
            if (first == Region.CONTINUE) {
                first = at(row.effort(), row.bugs());
            }
            before = row.bugs();
        }
        return new Result(at(data.end(), data.found()), first, acceptFrom(data.found()));
    }

    private Region at(double axis, double bugs) {
        if (axis >= acceptFrom(bugs)) {
            return Region.ACCEPT;
        }
        return axis <= rejectUntil(bugs) ? Region.REJECT : Region.CONTINUE;
    }

    private double boundary(double bugs, double likelihoodRatio) {
        return (bugs * log(discrimination) - log(likelihoodRatio)) / (discrimination - 1) / targetRate;
    }
}
