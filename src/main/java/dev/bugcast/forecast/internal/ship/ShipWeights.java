package dev.bugcast.forecast.internal.ship;

import static dev.bugcast.forecast.internal.predictive.Weight.Team.ANY;
import static dev.bugcast.forecast.internal.predictive.Weight.Team.CLOSED;
import static dev.bugcast.forecast.internal.predictive.Weight.Team.OPEN;

import dev.bugcast.forecast.internal.predictive.Part;
import dev.bugcast.forecast.internal.predictive.Weight;
import dev.bugcast.forecast.internal.predictive.Weights;
import dev.bugcast.forecast.internal.predictive.signals.Signal;
import java.util.List;

/** The learned constants of the ship day. {@code bench/run ship} derives them, and prints this list. Until a closed
 * team has earlier releases, its bugs are taken to go on after shipping as they would have in test: no real data say otherwise. */
public final class ShipWeights {
    public static final Weights LEARNED = new Weights(List.of(
            new Weight(Part.ESCAPES, Signal.BASE, OPEN, -0.39),
            new Weight(Part.ESCAPES, Signal.ESCAPE_LEAN, OPEN, 0.13),
            new Weight(Part.ESCAPES, Signal.ESCAPE_LEAN, CLOSED, 1.09),
            new Weight(Part.ESCAPES, Signal.EARLIER_ESCAPES, OPEN, 0.18),
            new Weight(Part.ESCAPES, Signal.NEWEST, OPEN, 0.67),
            new Weight(Part.ESCAPES, Signal.HIGHER_VERSIONS, OPEN, 0.27),
            new Weight(Part.ESCAPES, Signal.OTHER_RELEASES, OPEN, -0.38),
            new Weight(Part.ESCAPES, Signal.NEWCOMERS, OPEN, 0.42),
            new Weight(Part.ESCAPES_SPREAD, Signal.BASE, ANY, -1.21),
            new Weight(Part.ESCAPES_DOUBT, Signal.NO_EARLIER, CLOSED, 2.19),
            new Weight(Part.FIXING, Signal.BASE, OPEN, -0.04),
            new Weight(Part.FIXING, Signal.BASE, CLOSED, 0.06),
            new Weight(Part.FIXING, Signal.FLOW, ANY, 0.01),
            new Weight(Part.FIXING_SPREAD, Signal.FLOW, CLOSED, 0.92),
            new Weight(Part.FIXING_SPREAD, Signal.BY_DATE, OPEN, -1.33),
            new Weight(Part.FIXING_SPREAD, Signal.FIXING_SWINGS, ANY, 0.29),
            new Weight(Part.ESCAPES, Signal.FEW_BUGS, OPEN, -0.14),
            new Weight(Part.ESCAPES, Signal.UNSHIPPED_PATCH, OPEN, 0.33),
            new Weight(Part.ESCAPES_SPREAD, Signal.FEW_BUGS, OPEN, -0.17),
            new Weight(Part.FIXING_SPREAD, Signal.BASE, ANY, -1.07),
            new Weight(Part.FIXING_SPREAD, Signal.BASE, CLOSED, -0.07)));

    private ShipWeights() {}
}
