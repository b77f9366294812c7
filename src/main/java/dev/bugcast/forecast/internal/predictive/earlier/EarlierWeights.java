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
            new Weight(Part.LEAD_TRUST, Signal.BASE, ANY, 0.15),
            new Weight(Part.LEAD_TRUST, Signal.BASE, CLOSED, 1.67),
            new Weight(Part.LEAD_TRUST, Signal.SCATTER, ANY, -0.26),
            new Weight(Part.LEAD_TRUST, Signal.FEW_EARLIER, ANY, -1.06),
            new Weight(Part.LEAD_TRUST, Signal.UNLIKE, ANY, -0.27),
            new Weight(Part.LEAD_TRUST, Signal.OWN_WIDTH, ANY, 1.68),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, CLOSED, 0.49),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, OPEN, -5.28),
            new Weight(Part.LEAD_TRUST, Signal.FEW_BUGS, OPEN, 0.18),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, ANY, 0.01),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, OPEN, 0.80),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, OPEN, 0.73),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, CLOSED, -0.27),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, CLOSED, 0.63),
            new Weight(Part.LEAD_LEVEL, Signal.PROJECT_GAP, OPEN, 0.46),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, ANY, -0.99),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, CLOSED, 0.37),
            new Weight(Part.LEAD_SPREAD, Signal.SCATTER, ANY, 0.46),
            new Weight(Part.LEAD_SPREAD, Signal.FEW_EARLIER, ANY, -0.24),
            new Weight(Part.LEAD_SPREAD, Signal.UNLIKE, ANY, 0.08)));

    public static final Weights ESCAPES = new Weights(List.of(
            new Weight(Part.LEAD_TRUST, Signal.BASE, ANY, -0.33),
            new Weight(Part.LEAD_TRUST, Signal.BASE, CLOSED, 2.08),
            new Weight(Part.LEAD_TRUST, Signal.SCATTER, ANY, 0.35),
            new Weight(Part.LEAD_TRUST, Signal.FEW_EARLIER, ANY, 0.00),
            new Weight(Part.LEAD_TRUST, Signal.UNLIKE, ANY, -0.28),
            new Weight(Part.LEAD_TRUST, Signal.OWN_WIDTH, ANY, 1.35),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, CLOSED, 0.36),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, OPEN, 0.00),
            new Weight(Part.LEAD_TRUST, Signal.FEW_BUGS, OPEN, -0.01),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, ANY, -0.08),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, OPEN, 0.63),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, OPEN, 0.76),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, CLOSED, -0.36),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, CLOSED, 0.64),
            new Weight(Part.LEAD_LEVEL, Signal.PROJECT_GAP, OPEN, 0.07),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, ANY, -1.37),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, CLOSED, 0.64),
            new Weight(Part.LEAD_SPREAD, Signal.SCATTER, ANY, 0.58),
            new Weight(Part.LEAD_SPREAD, Signal.FEW_EARLIER, ANY, 0.56),
            new Weight(Part.LEAD_SPREAD, Signal.UNLIKE, ANY, 0.10),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, OPEN, -0.28),
            new Weight(Part.LEAD_LEVEL, Signal.UNSHIPPED_PATCH, OPEN, 0.10),
            new Weight(Part.LEAD_SPREAD, Signal.UNSHIPPED_PATCH, OPEN, -0.66),
            new Weight(Part.LEAD_LEVEL, Signal.MAJOR, OPEN, 0),
            new Weight(Part.LEAD_LEVEL, Signal.NEWEST, OPEN, 0.53),
            new Weight(Part.LEAD_TRUST, Signal.UNSHIPPED_PATCH, OPEN, -0.44)));

    private EarlierWeights() {}
}
