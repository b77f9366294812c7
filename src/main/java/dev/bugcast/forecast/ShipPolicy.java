package dev.bugcast.forecast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a team is willing to ship.
 *
 * @param shipWhen criteria that must all hold
 * @param confidence the chance of that from which the verdict is to ship
 * @param accepted the open issues that hold no release, though the criteria would count them
 */
public record ShipPolicy(
        List<ShipCriterion> shipWhen,
        double confidence,
        @Nullable Costs costs,
        List<Acceptance> accepted) {
    public static final ShipPolicy DEFAULT = new ShipPolicy(
            List.of(
                    ShipCriterion.NO_TOP_BUG,
                    ShipCriterion.USUAL_ESCAPES,
                    ShipCriterion.OPEN_NEAR_USUAL,
                    ShipCriterion.KNOWN_WORK_DONE),
            0.8,
            null);

    /** In any one currency. */
    public record Costs(double dayOfDelay, double escapedBug) {}

    public ShipPolicy {
        shipWhen = List.copyOf(shipWhen);
        accepted = List.copyOf(accepted);
    }

    /** With no risk accepted. */
    public ShipPolicy(List<ShipCriterion> shipWhen, double confidence, @Nullable Costs costs) {
        this(shipWhen, confidence, costs, List.of());
    }
}
