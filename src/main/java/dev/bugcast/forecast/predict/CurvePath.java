package dev.bugcast.forecast.predict;

import java.util.function.DoublePredicate;

/** The rest of a candidate curve, from the end of a series whose axis reached {@code end}. */
public record CurvePath(CandidateCurve curve, double total, double end) implements RatePath {
    /** The farthest extrapolation, as a multiple of the axis so far. */
    public static final double SIGHT = 100;

    /** Times are found to within this share of the axis so far. */
    private static final double PRECISION = 1e-7;

    @Override
    public double expectedBy(double time) {
        return total * (curve.restNow() - (Double.isInfinite(time) ? 0 : curve.rest(1 + time / end)));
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
        return RatePath.firstOrNever(reached, SIGHT * end, PRECISION * end);
    }
}
