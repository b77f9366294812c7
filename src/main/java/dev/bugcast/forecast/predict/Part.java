package dev.bugcast.forecast.predict;

/**
 * The sums that weighted signals add up to. All are logarithms. Those before {@link #USUAL_RATE} are an {@link
 * Outlook}.
 */
public enum Part {
    /** Bugs a day, apart from a passing spell. */
    RATE,
    /** Today's rate against that. */
    NOW,
    /** The days in which the rate fades to 37%. */
    LIFE,
    /** The mean days until the bugs stop at once, because a test cycle ends or the version is dropped. */
    END,
    RATE_SPREAD,
    NOW_SPREAD,
    LIFE_SPREAD,
    /** Below 0, a life may be much longer than the median but not much shorter. */
    LIFE_SKEW,
    /** The variance that bursts add to a count, for each expected bug. */
    CLUMP,
    /** The days until the team is next at work, where no pause is seen yet. */
    LULL,
    /** How much longer a pause goes on, against its length so far. */
    RETURN,
    /** The rate that a version like this one usually goes on with, against its last month's. */
    USUAL_RATE,
    /** The life that a version like this one usually has left. */
    USUAL_LIFE,
    /** How much the papers' curves count against those two. */
    CURVE_TRUST,
    /** The bug rate after shipping, against what testing would have gone on to find. */
    ESCAPES,
    ESCAPES_SPREAD,
    /** How much wider that spread is while no earlier release shows it. */
    ESCAPES_DOUBT,
    /** The pace of fixing until the ship day, against the recent one. */
    FIXING,
    FIXING_SPREAD,
    /** The odds of the earlier releases' weight, against that of the release's own forecast. */
    LEAD_TRUST,
    /** A figure against the earlier releases' mean. */
    LEAD_LEVEL,
    /** The standard deviation of its logarithm. */
    LEAD_SPREAD
}
