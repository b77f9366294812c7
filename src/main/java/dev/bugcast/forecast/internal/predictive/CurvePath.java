package dev.bugcast.forecast.internal.predictive;

import dev.bugcast.forecast.internal.predictive.curves.CandidateCurve;
import java.util.function.DoublePredicate;

/** The rest of a candidate curve, from the end of a series whose axis reached {@code end}. */
public record CurvePath(CandidateCurve curve, double total, double end) implements RatePath {
    /** Anything beyond this many times the axis so far cannot be seen. */
    public static final double SIGHT = 100;

    private static final int HALVINGS = 30;

    @Override
    public double expectedBy(double time) {
        return total * (curve.restNow() - (Double.isInfinite(time) ? 0 : curve.rest(1 + time / end)));
    }

    @Override
    public double expectedAfter(double time, double span) {
        return expectedBy(time + span) - expectedBy(time);
    }

    @Override
    public double rateAt(double time) {
        return total * curve.rate(1 + time / end) / end;
    }

    @Override
    public double timeOf(double expected) {
        return first(time -> expectedBy(time) >= expected);
    }

    @Override
    public double timeOfRate(double rate) {
        return first(time -> rateAt(time) <= rate);
    }

    private double first(DoublePredicate reached) {
        double low = 0;
        double high = SIGHT * end;
        if (reached.test(low) || !reached.test(high)) {
            return reached.test(low) ? 0 : Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (reached.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
