package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.model.Curves;
import dev.bugcast.model.GrowthCurve;

/** One of the papers' curves with its shape set, on an axis that is 1 where observation ends. */
final class CandidateCurve {
    private static final GrowthCurve OHBA = Curves.byId("ohba");
    private static final GrowthCurve LOG_LOGISTIC = Curves.byId("log-logistic");
    /**
     * The range of the rate parameter: from a bug rate that has hardly begun to fall, to one that has been near zero
     * for most of the axis.
     */
    private static final double SLOWEST = 0.15;

    private static final double FASTEST = 20;
    /** The share of the prior that is Ohba curves. */
    private static final double OHBA_SHARE = 0.75;
    /** The familiarity exponent lies within this distance of 1. */
    private static final double FAMILIARITY_REACH = 0.4;
    /** The step of the finite difference that gives the rate. */
    private static final double STEP = 1e-4;

    private final GrowthCurve curve;
    private final double[] parameters;
    /** The power to which the axis is raised: the advanced Ohba model's CE^f term, integrated. */
    private final double familiarity;

    private final double restNow;
    private final double rateNow;

    private CandidateCurve(GrowthCurve curve, double[] parameters, double familiarity) {
        this.curve = curve;
        this.parameters = parameters;
        this.familiarity = familiarity;
        this.restNow = rest(1);
        this.rateNow = rate(1);
    }

    /**
     * The prior: advanced Ohba curves, a third of them with no inflection, and log-logistic ones for long tails.
     *
     * @param point four numbers between 0 and 1
     */
    static CandidateCurve fromPrior(double[] point) {
        double speed = SLOWEST * pow(FASTEST / SLOWEST, point[1]);
        double form = point[2];
        if (point[0] < OHBA_SHARE) {
            double inflection = expm1(Math.max(0, 1.5 * form - 0.5) * Math.min(1.3 * speed, 6));
            return new CandidateCurve(
                    OHBA, new double[] {speed, inflection}, 1 + FAMILIARITY_REACH * (2 * point[3] - 1));
        }
        double shape = pow(4, form);
        return new CandidateCurve(LOG_LOGISTIC, new double[] {pow(speed / 1.2, shape), shape}, 1);
    }

    /** The share of all bugs that is still hidden. */
    double rest(double u) {
        return curve.rest(familiarity == 1 ? u : pow(u, familiarity), parameters);
    }

    double rate(double u) {
        return Math.max(Double.MIN_NORMAL, (rest(u) - rest(u + STEP)) / STEP);
    }

    double restNow() {
        return restNow;
    }

    double rateNow() {
        return rateNow;
    }
}
