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
            new Weight(Part.NOW, Signal.BASE, ANY, -0.86),
            new Weight(Part.NOW, Signal.UNSHIPPED_DAYS_TREND, OPEN, 0.12),
            new Weight(Part.NOW, Signal.UNSHIPPED, OPEN, -0.37),
            new Weight(Part.NOW, Signal.WEEK_TREND, ANY, 0.55),
            new Weight(Part.NOW, Signal.JUST_SHIPPED, ANY, 0.59),
            new Weight(Part.NOW, Signal.EARLIER_LIFETIMES, OPEN, -0.75),
            new Weight(Part.NOW, Signal.MEAN_RATE, OPEN, -0.32),
            new Weight(Part.NOW, Signal.YOUTH, ANY, 0.45),
            new Weight(Part.LIFE, Signal.BASE, CLOSED, -0.91),
            new Weight(Part.LIFE, Signal.MEAN_RATE, CLOSED, -0.33),
            new Weight(Part.LIFE, Signal.YOUTH, CLOSED, 1.93),
            new Weight(Part.LIFE, Signal.BURSTINESS, CLOSED, 0.86),
            new Weight(Part.END, Signal.BASE, ANY, 6.64),
            new Weight(Part.END, Signal.BASE, CLOSED, -0.52),
            new Weight(Part.END, Signal.SPAN, ANY, 0.42),
            new Weight(Part.END, Signal.BURSTINESS, CLOSED, -0.43),
            new Weight(Part.END, Signal.NEWCOMERS, OPEN, 2.59),
            new Weight(Part.END, Signal.UNSHIPPED_PATCH, ANY, -0.75),
            new Weight(Part.END, Signal.HIGHER_VERSIONS, OPEN, -1.52),
            new Weight(Part.END, Signal.EARLIER_LIFETIMES, OPEN, 0.62),
            new Weight(Part.END, Signal.CURVE_LIFE, OPEN, 0.41),
            new Weight(Part.END, Signal.UNDOTTED, OPEN, -1.41),
            new Weight(Part.END, Signal.NEWEST, OPEN, 0.86),
            new Weight(Part.END, Signal.MAJOR, OPEN, 0.83),
            new Weight(Part.END, Signal.NO_SHIP_DATES, OPEN, -0.89),
            new Weight(Part.RATE_SPREAD, Signal.BASE, ANY, -2.03),
            new Weight(Part.RATE_SPREAD, Signal.BASE, CLOSED, 0.83),
            new Weight(Part.RATE_SPREAD, Signal.FEW_BUGS, ANY, 0.96),
            new Weight(Part.RATE_SPREAD, Signal.UNSHIPPED, OPEN, 0.05),
            new Weight(Part.RATE_SPREAD, Signal.BURSTINESS, CLOSED, 0.29),
            new Weight(Part.RATE_SPREAD, Signal.BATCHES, CLOSED, 0.34),
            new Weight(Part.NOW_SPREAD, Signal.BASE, ANY, -1.08),
            new Weight(Part.LIFE_SPREAD, Signal.BASE, ANY, -0.92),
            new Weight(Part.LIFE_SPREAD, Signal.BASE, CLOSED, 0.11),
            new Weight(Part.LIFE_SPREAD, Signal.BURSTINESS, CLOSED, 1.30),
            new Weight(Part.LIFE_SKEW, Signal.BASE, OPEN, -0.54),
            new Weight(Part.LIFE_SPREAD, Signal.FEW_BUGS, OPEN, 0.22),
            new Weight(Part.LIFE_SKEW, Signal.FEW_BUGS, OPEN, -0.11),
            new Weight(Part.END, Signal.FEW_BUGS, OPEN, -0.05),
            new Weight(Part.USUAL_RATE, Signal.FEW_BUGS, OPEN, 0.05),
            new Weight(Part.USUAL_LIFE, Signal.UNSHIPPED, OPEN, -0.22),
            new Weight(Part.RATE_SPREAD, Signal.UNSHIPPED_FEW_BUGS, OPEN, 1.41),
            new Weight(Part.CLUMP, Signal.BASE, ANY, -0.01),
            new Weight(Part.CLUMP, Signal.BASE, CLOSED, 0.97),
            new Weight(Part.CLUMP, Signal.BURSTINESS, ANY, 0.57),
            new Weight(Part.CLUMP, Signal.BATCHES, CLOSED, 0.64),
            new Weight(Part.LULL, Signal.BASE, ANY, -6.47),
            new Weight(Part.LULL, Signal.QUIET, CLOSED, -0.01),
            new Weight(Part.LULL, Signal.BATCHES, CLOSED, -0.02),
            new Weight(Part.RETURN, Signal.BASE, ANY, -0.41),
            new Weight(Part.RETURN, Signal.PAUSE_ELSEWHERE, ANY, 0.61),
            new Weight(Part.USUAL_RATE, Signal.BASE, ANY, -0.59),
            new Weight(Part.USUAL_RATE, Signal.BASE, CLOSED, 0.73),
            new Weight(Part.USUAL_RATE, Signal.FEW_BUGS, CLOSED, 1.47),
            new Weight(Part.USUAL_RATE, Signal.CLIMB, OPEN, -0.28),
            new Weight(Part.USUAL_RATE, Signal.UNSHIPPED_CLIMB, OPEN, 0.68),
            new Weight(Part.USUAL_RATE, Signal.LEVEL, OPEN, -0.23),
            new Weight(Part.USUAL_RATE, Signal.VERSIONS_SINCE, ANY, -0.59),
            new Weight(Part.USUAL_RATE, Signal.PATCHED, ANY, -0.39),
            new Weight(Part.USUAL_RATE, Signal.HIGHER_VERSIONS, OPEN, -0.60),
            new Weight(Part.USUAL_RATE, Signal.OTHER_RELEASES, OPEN, 1.22),
            new Weight(Part.USUAL_RATE, Signal.PROJECT_TREND, OPEN, -0.29),
            new Weight(Part.USUAL_RATE, Signal.EARLIER_REST, OPEN, 0.36),
            new Weight(Part.USUAL_RATE, Signal.REPORTERS, OPEN, 0.37),
            new Weight(Part.USUAL_LIFE, Signal.BASE, ANY, 5.05),
            new Weight(Part.USUAL_LIFE, Signal.BASE, CLOSED, 0.64),
            new Weight(Part.USUAL_LIFE, Signal.AGE, OPEN, 0.76),
            new Weight(Part.USUAL_LIFE, Signal.UNSHIPPED_FEW_BUGS, OPEN, 1.17),
            new Weight(Part.USUAL_LIFE, Signal.OTHER_RELEASES, OPEN, 0.99),
            new Weight(Part.USUAL_LIFE, Signal.EARLIER_LIFETIMES, OPEN, 0.77),
            new Weight(Part.USUAL_LIFE, Signal.VERSIONS_SINCE, ANY, -0.19),
            new Weight(Part.USUAL_LIFE, Signal.UNSHIPPED_PATCH, ANY, -0.44),
            new Weight(Part.CURVE_TRUST, Signal.BASE, ANY, -1.82),
            new Weight(Part.CURVE_TRUST, Signal.STEADY_TEAM, ANY, 7.57),
            new Weight(Part.CURVE_TRUST, Signal.BATCHES, ANY, -3.68),
            new Weight(Part.CURVE_TRUST, Signal.BURSTINESS, ANY, -1.81),
            new Weight(Part.CURVE_TRUST, Signal.BASE, CLOSED, 1.28)));

    /** The same for a project whose bugs are a flow. */
    public static final Weights FLOW = new Weights(List.of(
            new Weight(Part.RATE, Signal.BASE, ANY, -0.19),
            new Weight(Part.RATE, Signal.CLIMB, ANY, 0.03),
            new Weight(Part.RATE, Signal.LONG_CLIMB, ANY, -0.06),
            new Weight(Part.NOW, Signal.BASE, ANY, 0.18),
            new Weight(Part.NOW, Signal.WEEK_TREND, ANY, -0.08),
            new Weight(Part.NOW, Signal.CLIMB, ANY, -0.06),
            new Weight(Part.NOW, Signal.LONG_CLIMB, ANY, 0.20),
            new Weight(Part.LIFE, Signal.BASE, ANY, 2.94),
            new Weight(Part.RATE_SPREAD, Signal.BASE, ANY, -1.02),
            new Weight(Part.RATE_SPREAD, Signal.DRIFT, ANY, 0.52),
            new Weight(Part.RATE_SPREAD, Signal.LEVEL, ANY, -0.44),
            new Weight(Part.RATE_SPREAD, Signal.BASE, CLOSED, 0.30),
            new Weight(Part.NOW_SPREAD, Signal.BASE, ANY, -1.90),
            new Weight(Part.NOW_SPREAD, Signal.DRIFT, ANY, 0.29),
            new Weight(Part.NOW_SPREAD, Signal.LEVEL, ANY, -0.52),
            new Weight(Part.NOW_SPREAD, Signal.BASE, CLOSED, 0.72),
            new Weight(Part.LIFE_SPREAD, Signal.BASE, ANY, -2.07),
            new Weight(Part.CLUMP, Signal.BASE, ANY, -0.19),
            new Weight(Part.CLUMP, Signal.BURSTINESS, ANY, 0.46),
            new Weight(Part.CLUMP, Signal.BATCHES, ANY, 2.03),
            new Weight(Part.LULL, Signal.BASE, ANY, -4.07),
            new Weight(Part.RETURN, Signal.BASE, ANY, -0.39)));

    public static final FirstWeights BOTH = new FirstWeights(FIRST, FLOW);

    /** From the misses in the project's record to a correction of that outlook. */
    public static final Weights CORRECTION = new Weights(List.of(
            new Weight(Part.RATE, Signal.RECORD_LEAN, ANY, 0.12),
            new Weight(Part.RATE, Signal.RECORD_OWN_LEAN, ANY, 0.33),
            new Weight(Part.LIFE, Signal.RECORD_LONG_LEAN, ANY, 1.64),
            new Weight(Part.END, Signal.RECORD_LEAN, ANY, 1.20),
            new Weight(Part.END, Signal.RECORD_LONG_LEAN, ANY, 0.57),
            new Weight(Part.RATE_SPREAD, Signal.RECORD_WIDTH, ANY, 1.52),
            new Weight(Part.CLUMP, Signal.RECORD_WIDTH, ANY, 2.09)));

    private LearnedWeights() {}
}
