package dev.bugcast.forecast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a team is willing to ship.
 *
 * @param shipWhen criteria that must all hold
 * @param confidence the chance of that from which the verdict is to ship
 */
public record ShipPolicy(
        List<ShipCriterion> shipWhen,
        double confidence,
        @Nullable Costs costs) {
    public static final ShipPolicy DEFAULT = new ShipPolicy(
            List.of(
                    new ShipCriterion(new ShipCriterion.OpenAtMost(0), ShipCriterion.TOP),
                    new ShipCriterion(new ShipCriterion.EscapesAtMost(null), null)),
            0.8,
            null);

    /** In any one currency. */
    public record Costs(double dayOfDelay, double escapedBug) {}

    public ShipPolicy {
        shipWhen = List.copyOf(shipWhen);
    }
}
