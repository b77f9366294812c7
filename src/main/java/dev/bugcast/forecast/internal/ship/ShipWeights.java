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
            new Weight(Part.ESCAPES, Signal.BASE, OPEN, -0.45),
            new Weight(Part.ESCAPES, Signal.ESCAPE_LEAN, OPEN, 0.16),
            new Weight(Part.ESCAPES, Signal.ESCAPE_LEAN, CLOSED, 0.99),
            new Weight(Part.ESCAPES, Signal.EARLIER_ESCAPES, OPEN, 0.13),
            new Weight(Part.ESCAPES, Signal.NEWEST, OPEN, 0.66),
            new Weight(Part.ESCAPES, Signal.HIGHER_VERSIONS, OPEN, 0.35),
            new Weight(Part.ESCAPES, Signal.OTHER_RELEASES, OPEN, -0.33),
            new Weight(Part.ESCAPES, Signal.NEWCOMERS, OPEN, 0.40),
            new Weight(Part.ESCAPES_SPREAD, Signal.BASE, ANY, -1.25),
            new Weight(Part.ESCAPES_DOUBT, Signal.NO_EARLIER, CLOSED, 2.25),
            new Weight(Part.FIXING, Signal.BASE, OPEN, -0.01),
            new Weight(Part.FIXING, Signal.BASE, CLOSED, 0.04),
            new Weight(Part.FIXING, Signal.FLOW, ANY, -0.09),
            new Weight(Part.FIXING_SPREAD, Signal.FLOW, CLOSED, 1.25),
            new Weight(Part.FIXING_SPREAD, Signal.BY_DATE, OPEN, -1.28),
            new Weight(Part.FIXING_SPREAD, Signal.FIXING_SWINGS, ANY, 0.26),
            new Weight(Part.ESCAPES, Signal.FEW_BUGS, OPEN, -0.17),
            new Weight(Part.ESCAPES, Signal.UNSHIPPED_PATCH, OPEN, 0.39),
            new Weight(Part.ESCAPES_SPREAD, Signal.FEW_BUGS, OPEN, -0.06),
            new Weight(Part.FIXING_SPREAD, Signal.BASE, ANY, -1.11),
            new Weight(Part.FIXING_SPREAD, Signal.BASE, CLOSED, -0.08)));

    private ShipWeights() {}
}
