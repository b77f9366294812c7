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
 * One criterion's outcome in each simulated future, as a function of the days until shipping.
 *
 * @param shown the parts of the reported check that do not depend on the day
 * @param figure the range of the count that is compared with the limit; null where there is no count
 * @param passes whether the criterion is met in the future of a given index; null where the data cannot judge it
 */
record CriterionForecast(
        Decision.Check shown,
        @Nullable IntFunction<Range> figure,
        @Nullable IntFunction<IntPredicate> passes) {
    /** A criterion that the data cannot judge, for the given reason. */
    static CriterionForecast unknown(ShipCriterion rule, Decision.Unknown why) {
        Decision.Check shown = new Decision.Check(rule, false, null, null, null, why, null, List.of(), null, null);
        return new CriterionForecast(shown, null, null);
    }

    /** A criterion that has no evidence yet, from either a trend or an earlier release. */
    static CriterionForecast tooEarly(Decision.Check shown) {
        return new CriterionForecast(shown, null, null);
    }

    /** A criterion that passes where {@code bugs} is at most the limit of {@code shown}. */
    static CriterionForecast limit(Decision.Check shown, IntFunction<ShipFutures.Figure> bugs) {
        Map<Integer, ShipFutures.Figure> byDay = new HashMap<>();
        IntFunction<ShipFutures.Figure> figure =
                days -> byDay.computeIfAbsent(days, unused -> bugs.apply(days).remembered());
        int limit = requireNonNull(shown.limit());
        return new CriterionForecast(
                shown,
                days -> figure.apply(days).range(),
                days -> figure.apply(days).atMost(limit));
    }

    /** A criterion that passes in future {@code i} from {@code waits[i]} days on. */
    static CriterionForecast afterWait(Decision.Check shown, @Nullable IntFunction<Range> figure, double[] waits) {
        return new CriterionForecast(shown, figure, days -> future -> waits[future] <= days);
    }

    boolean isTooEarly() {
        return passes == null && shown.unknown() == null;
    }

    boolean isInTheTeamsHands() {
        return shown.rule().isInTheTeamsHands();
    }
}
