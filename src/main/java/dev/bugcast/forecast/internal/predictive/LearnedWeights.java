package dev.bugcast.forecast.internal.predictive;

import static dev.bugcast.forecast.internal.predictive.Weight.Team.ANY;
import static dev.bugcast.forecast.internal.predictive.Weight.Team.CLOSED;
import static dev.bugcast.forecast.internal.predictive.Weight.Team.OPEN;

import dev.bugcast.forecast.internal.predictive.signals.Signal;
import java.util.List;

/** The headline's learned constants. {@code bench/run calibrate} derives them, and prints these lists. */
public final class LearnedWeights {
    /** From a release's signals to its first outlook. */
    public static final Weights FIRST = new Weights(List.of(
            new Weight(Part.NOW, Signal.BASE, ANY, -0.71),
            new Weight(Part.NOW, Signal.UNSHIPPED_DAYS_TREND, OPEN, -0.02),
            new Weight(Part.NOW, Signal.UNSHIPPED, OPEN, -0.48),
            new Weight(Part.NOW, Signal.WEEK_TREND, ANY, 0.52),
            new Weight(Part.NOW, Signal.JUST_SHIPPED, ANY, 0.55),
            new Weight(Part.NOW, Signal.EARLIER_LIFETIMES, OPEN, -0.71),
            new Weight(Part.NOW, Signal.MEAN_RATE, OPEN, -0.34),
            new Weight(Part.NOW, Signal.YOUTH, ANY, 0.33),
            new Weight(Part.LIFE, Signal.BASE, CLOSED, -0.80),
            new Weight(Part.LIFE, Signal.MEAN_RATE, CLOSED, -0.43),
            new Weight(Part.LIFE, Signal.YOUTH, CLOSED, 2.10),
            new Weight(Part.LIFE, Signal.BURSTINESS, CLOSED, 0.56),
            new Weight(Part.END, Signal.BASE, ANY, 6.68),
            new Weight(Part.END, Signal.BASE, CLOSED, -0.88),
            new Weight(Part.END, Signal.SPAN, ANY, 0.32),
            new Weight(Part.END, Signal.BURSTINESS, CLOSED, -0.22),
            new Weight(Part.END, Signal.NEWCOMERS, OPEN, 2.19),
            new Weight(Part.END, Signal.UNSHIPPED_PATCH, ANY, -0.65),
            new Weight(Part.END, Signal.HIGHER_VERSIONS, OPEN, -1.48),
            new Weight(Part.END, Signal.EARLIER_LIFETIMES, OPEN, 0.73),
            new Weight(Part.END, Signal.CURVE_LIFE, OPEN, 0.34),
            new Weight(Part.END, Signal.UNDOTTED, OPEN, -1.19),
            new Weight(Part.END, Signal.NEWEST, OPEN, 0.85),
            new Weight(Part.END, Signal.MAJOR, OPEN, 0.73),
            new Weight(Part.END, Signal.NO_SHIP_DATES, OPEN, -0.87),
            new Weight(Part.RATE_SPREAD, Signal.BASE, ANY, -2.16),
            new Weight(Part.RATE_SPREAD, Signal.BASE, CLOSED, 1.09),
            new Weight(Part.RATE_SPREAD, Signal.FEW_BUGS, ANY, 1.07),
            new Weight(Part.RATE_SPREAD, Signal.UNSHIPPED, OPEN, 0.03),
            new Weight(Part.RATE_SPREAD, Signal.BURSTINESS, CLOSED, 0.18),
            new Weight(Part.RATE_SPREAD, Signal.BATCHES, CLOSED, 0.21),
            new Weight(Part.NOW_SPREAD, Signal.BASE, ANY, -0.93),
            new Weight(Part.LIFE_SPREAD, Signal.BASE, ANY, -1.11),
            new Weight(Part.LIFE_SPREAD, Signal.BASE, CLOSED, -0.39),
            new Weight(Part.LIFE_SPREAD, Signal.BURSTINESS, CLOSED, 1.66),
            new Weight(Part.LIFE_SKEW, Signal.BASE, OPEN, -0.63),
            new Weight(Part.LIFE_SPREAD, Signal.FEW_BUGS, OPEN, 0.21),
            new Weight(Part.LIFE_SKEW, Signal.FEW_BUGS, OPEN, -0.43),
            new Weight(Part.END, Signal.FEW_BUGS, OPEN, -0.14),
            new Weight(Part.USUAL_RATE, Signal.FEW_BUGS, OPEN, 0.00),
            new Weight(Part.USUAL_LIFE, Signal.UNSHIPPED, OPEN, -0.22),
            new Weight(Part.RATE_SPREAD, Signal.UNSHIPPED_FEW_BUGS, OPEN, 1.36),
            new Weight(Part.CLUMP, Signal.BASE, ANY, 0.01),
            new Weight(Part.CLUMP, Signal.BASE, CLOSED, 0.74),
            new Weight(Part.CLUMP, Signal.BURSTINESS, ANY, 0.59),
            new Weight(Part.CLUMP, Signal.BATCHES, CLOSED, 0.59),
            new Weight(Part.LULL, Signal.BASE, ANY, -8.20),
            new Weight(Part.LULL, Signal.QUIET, CLOSED, 0.00),
            new Weight(Part.LULL, Signal.BATCHES, CLOSED, 0.00),
            new Weight(Part.RETURN, Signal.BASE, ANY, -0.35),
            new Weight(Part.RETURN, Signal.PAUSE_ELSEWHERE, ANY, 0.45),
            new Weight(Part.USUAL_RATE, Signal.BASE, ANY, -0.64),
            new Weight(Part.USUAL_RATE, Signal.BASE, CLOSED, 0.73),
            new Weight(Part.USUAL_RATE, Signal.FEW_BUGS, CLOSED, 1.39),
            new Weight(Part.USUAL_RATE, Signal.CLIMB, OPEN, -0.34),
            new Weight(Part.USUAL_RATE, Signal.UNSHIPPED_CLIMB, OPEN, 0.80),
            new Weight(Part.USUAL_RATE, Signal.LEVEL, OPEN, -0.25),
            new Weight(Part.USUAL_RATE, Signal.VERSIONS_SINCE, ANY, -0.62),
            new Weight(Part.USUAL_RATE, Signal.PATCHED, ANY, -0.36),
            new Weight(Part.USUAL_RATE, Signal.HIGHER_VERSIONS, OPEN, -0.52),
            new Weight(Part.USUAL_RATE, Signal.OTHER_RELEASES, OPEN, 1.25),
            new Weight(Part.USUAL_RATE, Signal.PROJECT_TREND, OPEN, -0.31),
            new Weight(Part.USUAL_RATE, Signal.EARLIER_REST, OPEN, 0.39),
            new Weight(Part.USUAL_RATE, Signal.REPORTERS, OPEN, 0.33),
            new Weight(Part.USUAL_LIFE, Signal.BASE, ANY, 5.02),
            new Weight(Part.USUAL_LIFE, Signal.BASE, CLOSED, 1.10),
            new Weight(Part.USUAL_LIFE, Signal.AGE, OPEN, 0.80),
            new Weight(Part.USUAL_LIFE, Signal.UNSHIPPED_FEW_BUGS, OPEN, 1.14),
            new Weight(Part.USUAL_LIFE, Signal.OTHER_RELEASES, OPEN, 1.00),
            new Weight(Part.USUAL_LIFE, Signal.EARLIER_LIFETIMES, OPEN, 0.78),
            new Weight(Part.USUAL_LIFE, Signal.VERSIONS_SINCE, ANY, -0.10),
            new Weight(Part.USUAL_LIFE, Signal.UNSHIPPED_PATCH, ANY, -0.37),
            new Weight(Part.CURVE_TRUST, Signal.BASE, ANY, -1.41),
            new Weight(Part.CURVE_TRUST, Signal.STEADY_TEAM, ANY, 8.37),
            new Weight(Part.CURVE_TRUST, Signal.BATCHES, ANY, -4.15),
            new Weight(Part.CURVE_TRUST, Signal.BURSTINESS, ANY, -2.07),
            new Weight(Part.CURVE_TRUST, Signal.BASE, CLOSED, 1.51)));

    /** The same for a project whose bugs are a flow. */
    public static final Weights FLOW = new Weights(List.of(
            new Weight(Part.RATE, Signal.BASE, ANY, -0.19),
            new Weight(Part.RATE, Signal.CLIMB, ANY, 0.06),
            new Weight(Part.RATE, Signal.LONG_CLIMB, ANY, -0.06),
            new Weight(Part.NOW, Signal.BASE, ANY, 0.18),
            new Weight(Part.NOW, Signal.WEEK_TREND, ANY, -0.08),
            new Weight(Part.NOW, Signal.CLIMB, ANY, -0.09),
            new Weight(Part.NOW, Signal.LONG_CLIMB, ANY, 0.19),
            new Weight(Part.LIFE, Signal.BASE, ANY, 2.96),
            new Weight(Part.RATE_SPREAD, Signal.BASE, ANY, -1.01),
            new Weight(Part.RATE_SPREAD, Signal.DRIFT, ANY, 0.52),
            new Weight(Part.RATE_SPREAD, Signal.LEVEL, ANY, -0.44),
            new Weight(Part.RATE_SPREAD, Signal.BASE, CLOSED, 0.30),
            new Weight(Part.NOW_SPREAD, Signal.BASE, ANY, -1.91),
            new Weight(Part.NOW_SPREAD, Signal.DRIFT, ANY, 0.29),
            new Weight(Part.NOW_SPREAD, Signal.LEVEL, ANY, -0.52),
            new Weight(Part.NOW_SPREAD, Signal.BASE, CLOSED, 0.71),
            new Weight(Part.LIFE_SPREAD, Signal.BASE, ANY, -2.02),
            new Weight(Part.CLUMP, Signal.BASE, ANY, -0.20),
            new Weight(Part.CLUMP, Signal.BURSTINESS, ANY, 0.47),
            new Weight(Part.CLUMP, Signal.BATCHES, ANY, 2.04),
            new Weight(Part.LULL, Signal.BASE, ANY, -3.87),
            new Weight(Part.RETURN, Signal.BASE, ANY, -0.39)));

    public static final FirstWeights BOTH = new FirstWeights(FIRST, FLOW);

    /** From the misses in the project's record to a correction of that outlook. */
    public static final Weights CORRECTION = new Weights(List.of(
            new Weight(Part.RATE, Signal.RECORD_LEAN, ANY, 0.08),
            new Weight(Part.RATE, Signal.RECORD_OWN_LEAN, ANY, 0.44),
            new Weight(Part.LIFE, Signal.RECORD_LONG_LEAN, ANY, 1.19),
            new Weight(Part.END, Signal.RECORD_LEAN, ANY, 0.63),
            new Weight(Part.END, Signal.RECORD_LONG_LEAN, ANY, 2.05),
            new Weight(Part.RATE_SPREAD, Signal.RECORD_WIDTH, ANY, 1.77),
            new Weight(Part.CLUMP, Signal.RECORD_WIDTH, ANY, 0.99)));

    private LearnedWeights() {}
}
