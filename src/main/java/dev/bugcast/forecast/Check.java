package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.ship.ShipFutures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One line of the checklist, ready to be tried on any day.
 *
 * @param shown all that does not depend on the day
 * @param figure the bugs that a limit is set against, by the days to shipping
 * @param holding whether it holds in each future, by the same; null where the data cannot judge it
 */
record Check(
        Decision.Check shown,
        @Nullable IntFunction<Range> figure,
        @Nullable IntFunction<IntPredicate> holding) {
    /** With no reason, it is just too early: neither a trend nor an earlier release is evidence for it. */
    static Check unjudged(
            ShipCriterion rule, boolean standsIn, @Nullable Integer limit, Decision.@Nullable Unknown why) {
        return new Check(
                new Decision.Check(rule, standsIn, limit, null, null, why, null, List.of(), null, null), null, null);
    }

    static Check limit(Decision.Check shown, IntFunction<ShipFutures.Figure> bugs) {
        Map<Integer, ShipFutures.Figure> tried = new HashMap<>();
        IntFunction<ShipFutures.Figure> figure =
                days -> tried.computeIfAbsent(days, unused -> bugs.apply(days).remembered());
        int limit = requireNonNull(shown.limit());
        return new Check(
                shown,
                days -> figure.apply(days).range(),
                days -> figure.apply(days).atMost(limit));
    }

    /** One that holds from some day on in each future. */
    static Check waiting(Decision.Check shown, @Nullable IntFunction<Range> figure, double[] waits) {
        return new Check(shown, figure, days -> future -> waits[future] <= days);
    }

    boolean isTooEarly() {
        return holding == null && shown.unknown() == null;
    }

    boolean isInTheTeamsHands() {
        return shown.rule().isInTheTeamsHands();
    }
}
