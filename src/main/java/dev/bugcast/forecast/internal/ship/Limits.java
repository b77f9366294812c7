package dev.bugcast.forecast.internal.ship;

import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.internal.predictive.earlier.Precedent;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a criterion's limit comes to. One of {@code usual} is the most that an earlier release had. */
record Limits(ShipEvidence evidence, SeveritySet severities) {
    /** Releases are alike while their counts scatter by no more than this, as the standard deviation of a logarithm. */
    private static final double ALIKE = 0.6;

    /** Beyond this, "usual" would no longer mean what a team takes it to. */
    private static final double MOST_MARGIN = 1.75;

    /** Null for a release rule, and while too few releases show what is usual. */
    @Nullable
    Integer of(ShipCriterion.Goal goal) {
        Integer given = goal instanceof ShipCriterion.OpenAtMost most
                ? most.bugs()
                : (goal instanceof ShipCriterion.EscapesAtMost most ? most.bugs() : null);
        if (given != null || goal instanceof ShipCriterion.Meets || !evidence.knowsUsual()) {
            return given;
        }
        if (goal instanceof ShipCriterion.EscapesAtMost) {
            return withMargin(evidence.earlierOf(severities).stream()
                    .map(Shipping.Earlier::escapes)
                    .toList());
        }
        boolean open = goal instanceof ShipCriterion.OpenAtMost;
        List<Integer> counts = evidence.earlier().usual().stream()
                .map(release -> open
                        ? OpenList.onShipping(evidence, release).holding(severities)
                        : evidence.mayBeOf(release.name(), severities, release.shipDay()))
                .map(List::size)
                .toList();
        return open ? Collections.max(counts) : withMargin(counts);
    }

    /**
     * Where releases are alike, an ordinary one has more new bugs than the last five one time in six, and no team can fix its way under
     * that. There the limit is what it stays under nine times in ten.
     */
    private static int withMargin(List<Integer> counts) {
        int most = Collections.max(counts);
        Precedent precedent = Precedent.ofCounts(counts);
        return precedent.scatter() > ALIKE
                ? most
                : (int) Math.max(most, Math.min(Math.ceil(MOST_MARGIN * most), Math.rint(precedent.ordinaryAtMost())));
    }
}
