package dev.bugcast.report;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.ShipCriterion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a criterion asks, apart from any release. */
public final class CriteriaWording {
    private CriteriaWording() {}

    public static String of(ShipCriterion criterion) {
        List<String> severities = requireNonNullElse(criterion.severities(), List.of());
        String bugs = severities.isEmpty() ? "bugs" : String.join(" or ", severities) + " bugs";
        ShipCriterion.Goal goal = criterion.goal();
        if (goal instanceof ShipCriterion.OpenAtMost most) {
            return atMost(most.bugs(), "open " + bugs);
        }
        if (goal instanceof ShipCriterion.OpenNearUsual) {
            return "not far more open " + bugs + " than usual";
        }
        if (goal instanceof ShipCriterion.EscapesAtMost most) {
            return atMost(most.bugs(), bugs + " in the 90 days after");
        }
        if (goal instanceof ShipCriterion.UnfinishedAtMost most) {
            return atMost(most.issues(), "unfinished issues of planned work");
        }
        return goal instanceof ShipCriterion.Meets meets
                ? Words.rule(meets.rule())
                : atMost(null, "new " + bugs + " in the last three weeks");
    }

    private static String atMost(@Nullable Integer limit, String things) {
        if (limit == null) {
            return "no more " + things + " than usual";
        }
        return (limit == 0 ? "no " : "at most " + limit + " ") + things;
    }
}
