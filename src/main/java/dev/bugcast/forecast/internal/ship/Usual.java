package dev.bugcast.forecast.internal.ship;

import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.internal.predictive.earlier.Precedent;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.util.Collections;
import java.util.List;

/** What a limit of {@code usual} comes to. */
final class Usual {
    /** Releases are alike while their escapes scatter by no more than this, as the standard deviation of a logarithm. */
    private static final double ALIKE = 0.6;

    private static final double MOST_MARGIN = 1.75;

    private Usual() {}

    /** The most that held an earlier release on its ship day. */
    static int open(ShipEvidence evidence, SeveritySet severities) {
        return evidence.earlier().usual().stream()
                .mapToInt(release -> OpenList.onShipping(evidence, release)
                        .holding(severities)
                        .size())
                .max()
                .orElseThrow();
    }

    /**
     * The most that an earlier release had. Where releases are alike, an ordinary one passes that one time in six, and could never
     * be sure enough to ship. There the limit is what it stays under nine times in ten.
     */
    static int escapes(ShipEvidence evidence, SeveritySet severities) {
        List<Integer> counts = evidence.earlierOf(severities).stream()
                .map(Shipping.Earlier::escapes)
                .toList();
        int most = Collections.max(counts);
        Precedent precedent = Precedent.ofCounts(counts);
        return precedent.scatter() > ALIKE
                ? most
                : (int) Math.max(most, Math.min(Math.ceil(MOST_MARGIN * most), Math.rint(precedent.ordinaryAtMost())));
    }
}
