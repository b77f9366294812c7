package dev.bugcast.forecast.internal.predictive.earlier;

import static dev.bugcast.forecast.internal.predictive.Weight.Team.ANY;
import static dev.bugcast.forecast.internal.predictive.Weight.Team.CLOSED;
import static dev.bugcast.forecast.internal.predictive.Weight.Team.OPEN;

import dev.bugcast.forecast.internal.predictive.Part;
import dev.bugcast.forecast.internal.predictive.Weight;
import dev.bugcast.forecast.internal.predictive.Weights;
import dev.bugcast.forecast.internal.predictive.signals.Signal;
import java.util.List;

/** The learned constants by which earlier releases lead. {@code bench/run ship} derives them, and prints these lists. */
public final class EarlierWeights {
    /** For the bugs until the ship day. */
    public static final Weights NEW_BUGS = new Weights(List.of(
            new Weight(Part.LEAD_TRUST, Signal.BASE, ANY, 0.37),
            new Weight(Part.LEAD_TRUST, Signal.BASE, CLOSED, 1.32),
            new Weight(Part.LEAD_TRUST, Signal.SCATTER, ANY, -0.19),
            new Weight(Part.LEAD_TRUST, Signal.FEW_EARLIER, ANY, -1.14),
            new Weight(Part.LEAD_TRUST, Signal.UNLIKE, ANY, -0.13),
            new Weight(Part.LEAD_TRUST, Signal.OWN_WIDTH, ANY, 1.57),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, CLOSED, 0.81),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, OPEN, -4.74),
            new Weight(Part.LEAD_TRUST, Signal.FEW_BUGS, OPEN, -0.01),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, ANY, 0.09),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, OPEN, 0.79),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, OPEN, 0.65),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, CLOSED, -0.21),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, CLOSED, 0.69),
            new Weight(Part.LEAD_LEVEL, Signal.PROJECT_GAP, OPEN, 0.01),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, ANY, -1.13),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, CLOSED, 0.38),
            new Weight(Part.LEAD_SPREAD, Signal.SCATTER, ANY, 0.50),
            new Weight(Part.LEAD_SPREAD, Signal.FEW_EARLIER, ANY, -0.12),
            new Weight(Part.LEAD_SPREAD, Signal.UNLIKE, ANY, 0.17)));

    public static final Weights ESCAPES = new Weights(List.of(
            new Weight(Part.LEAD_TRUST, Signal.BASE, ANY, -0.36),
            new Weight(Part.LEAD_TRUST, Signal.BASE, CLOSED, 2.20),
            new Weight(Part.LEAD_TRUST, Signal.SCATTER, ANY, 0.39),
            new Weight(Part.LEAD_TRUST, Signal.FEW_EARLIER, ANY, 0.06),
            new Weight(Part.LEAD_TRUST, Signal.UNLIKE, ANY, -0.37),
            new Weight(Part.LEAD_TRUST, Signal.OWN_WIDTH, ANY, 1.34),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, CLOSED, 0.53),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, OPEN, 0.00),
            new Weight(Part.LEAD_TRUST, Signal.FEW_BUGS, OPEN, 0.14),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, ANY, -0.08),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, OPEN, 0.61),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, OPEN, 0.79),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, CLOSED, -0.42),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, CLOSED, 0.62),
            new Weight(Part.LEAD_LEVEL, Signal.PROJECT_GAP, OPEN, -0.13),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, ANY, -1.38),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, CLOSED, 0.58),
            new Weight(Part.LEAD_SPREAD, Signal.SCATTER, ANY, 0.63),
            new Weight(Part.LEAD_SPREAD, Signal.FEW_EARLIER, ANY, 0.62),
            new Weight(Part.LEAD_SPREAD, Signal.UNLIKE, ANY, 0.12),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, OPEN, -0.17),
            new Weight(Part.LEAD_LEVEL, Signal.UNSHIPPED_PATCH, OPEN, 0.10),
            new Weight(Part.LEAD_SPREAD, Signal.UNSHIPPED_PATCH, OPEN, -0.57),
            new Weight(Part.LEAD_LEVEL, Signal.MAJOR, OPEN, -0.45),
            new Weight(Part.LEAD_LEVEL, Signal.NEWEST, OPEN, 0.50),
            new Weight(Part.LEAD_TRUST, Signal.UNSHIPPED_PATCH, OPEN, -0.58)));

    private EarlierWeights() {}
}
