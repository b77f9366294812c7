package dev.bugcast.forecast;

import java.util.stream.Stream;

/**
 * The headline's learned constants: each is the weight of one signal in one part of the {@link Outlook}.
 * {@code bench/run calibrate} derives them, and prints this list.
 */
enum Term {
    RATE_WEEK_TREND(Part.RATE, Signal.WEEK_TREND, 0.39),
    RATE_DAYS_TREND(Part.RATE, Signal.UNSHIPPED_DAYS_TREND, 0.22),
    USUAL_RATE(Part.USUAL_RATE, Signal.BASE, -0.37),
    USUAL_RATE_UNSHIPPED(Part.USUAL_RATE, Signal.UNSHIPPED, 0.04),
    USUAL_RATE_CLIMB(Part.USUAL_RATE, Signal.UNSHIPPED_CLIMB, 0.81),
    USUAL_RATE_REPORTERS(Part.USUAL_RATE, Signal.REPORTERS, 0.35),
    USUAL_RATE_JUST_SHIPPED(Part.USUAL_RATE, Signal.JUST_SHIPPED, 0.56),
    USUAL_RATE_VERSIONS_SINCE(Part.USUAL_RATE, Signal.VERSIONS_SINCE, -0.33),
    USUAL_RATE_PATCHED(Part.USUAL_RATE, Signal.PATCHED, -0.22),
    USUAL_RATE_NEWER(Part.USUAL_RATE, Signal.NEWER_RELEASES, -0.08),
    USUAL_RATE_PROJECT_TREND(Part.USUAL_RATE, Signal.PROJECT_TREND, -0.23),
    USUAL_RATE_ROLLING(Part.USUAL_RATE, Signal.ROLLING_PROJECT, 0.19),
    USUAL_LIFE(Part.USUAL_LIFE, Signal.BASE, 4.68),
    USUAL_LIFE_AGE(Part.USUAL_LIFE, Signal.AGE, 0.84),
    USUAL_LIFE_CLIMB(Part.USUAL_LIFE, Signal.UNSHIPPED_CLIMB, 0.26),
    USUAL_LIFE_NEWCOMERS(Part.USUAL_LIFE, Signal.NEWCOMERS, 1.34),
    USUAL_LIFE_VERSIONS_SINCE(Part.USUAL_LIFE, Signal.VERSIONS_SINCE, -0.31),
    USUAL_LIFE_PATCH(Part.USUAL_LIFE, Signal.UNSHIPPED_PATCH, -0.95),
    USUAL_LIFE_HIGHER(Part.USUAL_LIFE, Signal.HIGHER_VERSIONS, -1.36),
    USUAL_LIFE_OTHERS(Part.USUAL_LIFE, Signal.OTHER_RELEASES, 2.23),
    USUAL_LIFE_EARLIER(Part.USUAL_LIFE, Signal.EARLIER_LIFETIMES, 0.77),
    USUAL_LIFE_ROLLING(Part.USUAL_LIFE, Signal.ROLLING_PROJECT, 1.94),
    LIFE_CURVES(Part.LIFE, Signal.CURVE_WEIGHT, -0.57),
    CALENDAR_TRUST(Part.CALENDAR_TRUST, Signal.BASE, -1.37),
    CALENDAR_TRUST_STEADY(Part.CALENDAR_TRUST, Signal.STEADY_TEAM, 6.75),
    EFFORT_TRUST(Part.EFFORT_TRUST, Signal.BASE, -5.43),
    EFFORT_TRUST_STEADY(Part.EFFORT_TRUST, Signal.STEADY_TEAM, 15.57),
    RATE_SPREAD(Part.RATE_SPREAD, Signal.BASE, -1.06),
    RATE_SPREAD_FEW_BUGS(Part.RATE_SPREAD, Signal.FEW_RECENT_BUGS, 1.17),
    RATE_SPREAD_UNSHIPPED(Part.RATE_SPREAD, Signal.UNSHIPPED, 0.25),
    RATE_SPREAD_CURVES(Part.RATE_SPREAD, Signal.CURVE_WEIGHT, -0.79),
    LIFE_SPREAD(Part.LIFE_SPREAD, Signal.BASE, -0.34);

    /** The sums that the terms add up to. All are logarithms. */
    enum Part {
        /** Moves today's rate away from the month's. */
        RATE,
        /** The same, as far as the usual life of a version decides and not the curves. */
        USUAL_RATE,
        /** The days that a version like this one usually has left. */
        USUAL_LIFE,
        /** Corrects the curves, whose prior is wide, for their lean toward long lives. */
        LIFE,
        CALENDAR_TRUST,
        EFFORT_TRUST,
        RATE_SPREAD,
        LIFE_SPREAD
    }

    final Part part;
    final Signal signal;
    final double weight;

    Term(Part part, Signal signal, double weight) {
        this.part = part;
        this.signal = signal;
        this.weight = weight;
    }

    static double[] learnedWeights() {
        return Stream.of(values()).mapToDouble(term -> term.weight).toArray();
    }
}
