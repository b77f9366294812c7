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
            new Weight(Part.LEAD_TRUST, Signal.BASE, ANY, 0.31),
            new Weight(Part.LEAD_TRUST, Signal.BASE, CLOSED, 1.27),
            new Weight(Part.LEAD_TRUST, Signal.SCATTER, ANY, -0.16),
            new Weight(Part.LEAD_TRUST, Signal.FEW_EARLIER, ANY, -0.90),
            new Weight(Part.LEAD_TRUST, Signal.UNLIKE, ANY, -0.19),
            new Weight(Part.LEAD_TRUST, Signal.OWN_WIDTH, ANY, 1.83),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, CLOSED, 0.63),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, OPEN, -4.98),
            new Weight(Part.LEAD_TRUST, Signal.FEW_BUGS, OPEN, -0.06),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, ANY, 0.07),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, OPEN, 0.76),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, OPEN, 0.70),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, CLOSED, -0.20),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, CLOSED, 0.68),
            new Weight(Part.LEAD_LEVEL, Signal.PROJECT_GAP, OPEN, 0.01),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, ANY, -1.00),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, CLOSED, 0.34),
            new Weight(Part.LEAD_SPREAD, Signal.SCATTER, ANY, 0.52),
            new Weight(Part.LEAD_SPREAD, Signal.FEW_EARLIER, ANY, -0.11),
            new Weight(Part.LEAD_SPREAD, Signal.UNLIKE, ANY, 0.17)));

    public static final Weights ESCAPES = new Weights(List.of(
            new Weight(Part.LEAD_TRUST, Signal.BASE, ANY, -0.36),
            new Weight(Part.LEAD_TRUST, Signal.BASE, CLOSED, 2.29),
            new Weight(Part.LEAD_TRUST, Signal.SCATTER, ANY, 0.36),
            new Weight(Part.LEAD_TRUST, Signal.FEW_EARLIER, ANY, 0.00),
            new Weight(Part.LEAD_TRUST, Signal.UNLIKE, ANY, -0.37),
            new Weight(Part.LEAD_TRUST, Signal.OWN_WIDTH, ANY, 1.39),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, CLOSED, 0.46),
            new Weight(Part.LEAD_TRUST, Signal.BY_DATE, OPEN, 0.00),
            new Weight(Part.LEAD_TRUST, Signal.FEW_BUGS, OPEN, 0.19),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, ANY, -0.10),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, OPEN, 0.62),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, OPEN, 0.81),
            new Weight(Part.LEAD_LEVEL, Signal.TOTAL_GAP, CLOSED, -0.40),
            new Weight(Part.LEAD_LEVEL, Signal.RECENT_GAP, CLOSED, 0.62),
            new Weight(Part.LEAD_LEVEL, Signal.PROJECT_GAP, OPEN, -0.12),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, ANY, -1.20),
            new Weight(Part.LEAD_SPREAD, Signal.BASE, CLOSED, 0.49),
            new Weight(Part.LEAD_SPREAD, Signal.SCATTER, ANY, 0.55),
            new Weight(Part.LEAD_SPREAD, Signal.FEW_EARLIER, ANY, 0.55),
            new Weight(Part.LEAD_SPREAD, Signal.UNLIKE, ANY, 0.12),
            new Weight(Part.LEAD_LEVEL, Signal.BASE, OPEN, -0.14),
            new Weight(Part.LEAD_LEVEL, Signal.UNSHIPPED_PATCH, OPEN, 0.13),
            new Weight(Part.LEAD_SPREAD, Signal.UNSHIPPED_PATCH, OPEN, -0.60),
            new Weight(Part.LEAD_LEVEL, Signal.MAJOR, OPEN, -0.50),
            new Weight(Part.LEAD_LEVEL, Signal.NEWEST, OPEN, 0.49),
            new Weight(Part.LEAD_TRUST, Signal.UNSHIPPED_PATCH, OPEN, -0.67)));

    private EarlierWeights() {}
}
