package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.Series;
import java.util.function.ToDoubleFunction;

/**
 * What the papers' curves expect of a release, in the terms that the headline uses.
 *
 * @param logRate the logarithm of today's bugs a day
 * @param logLifetime the logarithm of the days that the remaining bugs would last at that rate
 * @param doubt the variance of {@code logLifetime}
 */
record CurveOpinion(double logRate, double logLifetime, double doubt) {
    /** With no effort at all lately, some must be assumed to turn effort into days. */
    private static final double SLOWEST_PACE = 0.05;

    /** The opinion from a series whose axis advances by {@code pace} a day. */
    static CurveOpinion of(Series data, double pace) {
        CurvePosterior posterior = new CurvePosterior(data);
        double perDay = Math.max(pace, SLOWEST_PACE) / Math.max(1, data.end());
        ToDoubleFunction<CurvePosterior.Weighted> logLifetime = each -> {
            double ahead = each.curve().rest(1) - each.curve().rest(1 + perDay * Forecaster.REMAINING_DAYS);
            return log(1 + ahead / (each.curve().rate(1) * perDay));
        };
        double mean = posterior.mean(logLifetime);
        return new CurveOpinion(
                posterior.mean(each -> log(1e-3 + each.total() * each.curve().rate(1) * perDay)),
                mean,
                posterior.mean(each -> pow(logLifetime.applyAsDouble(each) - mean, 2)));
    }
}
