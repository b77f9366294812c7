package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;

/**
 * The posterior of the papers' curves for a release, summed up as a rate and a lifetime.
 *
 * @param logRate the logarithm of today's bugs a day
 * @param logLifetime the logarithm of the days that the remaining bugs would last at that rate
 * @param doubt the variance of {@code logLifetime}
 */
record CurveOpinion(double logRate, double logLifetime, double doubt) {
    /** With no effort at all lately, some must be assumed to turn effort into days. */
    private static final double SLOWEST_PACE = 0.05;
    /** Enough for two means and a variance, and few enough to replay hundreds of past days. */
    private static final CurvePrior PRIOR = new CurvePrior(384);

    /** The opinion from a series whose axis advances by {@code pace} a day. */
    static CurveOpinion of(Series data, double pace) {
        double perDay = Math.max(pace, SLOWEST_PACE) / Math.max(1, data.end());
        double logRate = 0;
        double mean = 0;
        double square = 0;
        double[] logLifetimes = PRIOR.logLifetimes(perDay);
        for (CurvePosterior.Weighted each : new CurvePosterior(data, PRIOR).curves()) {
            double logLifetime = logLifetimes[each.index()];
            logRate += each.weight() * log(1e-3 + each.total() * each.curve().rateNow() * perDay);
            mean += each.weight() * logLifetime;
            square += each.weight() * logLifetime * logLifetime;
        }
        return new CurveOpinion(logRate, mean, Math.max(0, square - mean * mean));
    }
}
