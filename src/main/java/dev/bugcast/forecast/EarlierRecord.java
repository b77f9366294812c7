package dev.bugcast.forecast;

import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.history.SeveritySet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How the comparable releases would have fared, on their ship days, under today's fixed limits on open bugs. */
final class EarlierRecord {
    private EarlierRecord() {}

    private record Limit(SeveritySet severities, int bugs) {}

    /** Null with no such limit, or no such release. */
    static Decision.@Nullable EarlierHeld of(ShipEvidence evidence, List<ShipCriterion> criteria, ShipPolicy policy) {
        List<Limit> limits = new ArrayList<>();
        for (ShipCriterion criterion : criteria) {
            criterion
                    .fixedOpenLimit()
                    .ifPresent(bugs -> limits.add(new Limit(evidence.severities(criterion.severities()), bugs)));
        }
        List<ReleaseLog> earlier = evidence.earlier().alike();
        if (limits.isEmpty() || earlier.isEmpty() || !evidence.view().tellsFixes()) {
            return null;
        }
        List<Integer> blockers = earlier.stream()
                .map(release -> blockers(OpenList.onShipping(evidence, release, policy), limits))
                .toList();
        int held = (int) blockers.stream().filter(bugs -> bugs > 0).count();
        return new Decision.EarlierHeld(held, earlier.size(), Collections.max(blockers));
    }

    /** The most open bugs under any limit that they broke; 0 if they broke none. */
    private static int blockers(OpenList open, List<Limit> limits) {
        int most = 0;
        for (Limit limit : limits) {
            int bugs = open.blocking(limit.severities()).size();
            if (bugs > limit.bugs()) {
                most = Math.max(most, bugs);
            }
        }
        return most;
    }
}
