package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.internal.predictive.Draw;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One line of the checklist, ready to be tried on any day.
 *
 * @param shown all that does not depend on the day
 * @param figure the bugs that a limit is set against, by the days to shipping
 * @param holding the futures in which it holds, by the same; null where the data cannot judge it
 */
record Check(
        Decision.Check shown,
        @Nullable IntFunction<Range> figure,
        @Nullable IntFunction<BitSet> holding) {
    /** With no reason, it is just too early: neither a trend nor an earlier release is evidence for it. */
    static Check unjudged(
            ShipCriterion rule, boolean standsIn, @Nullable Integer limit, Decision.@Nullable Unknown why) {
        return new Check(new Decision.Check(rule, standsIn, limit, null, null, why, null, List.of()), null, null);
    }

    static Check limit(Decision.Check shown, IntFunction<ShipFutures.Figure> bugs) {
        Map<Integer, ShipFutures.Figure> figures = new HashMap<>();
        Map<Integer, BitSet> holding = new HashMap<>();
        IntFunction<ShipFutures.Figure> figure = days -> figures.computeIfAbsent(days, bugs::apply);
        int limit = requireNonNull(shown.limit());
        Function<Integer, BitSet> within =
                days -> where(future -> figure.apply(days).in(future) <= limit);
        return new Check(shown, days -> figure.apply(days).range(), days -> holding.computeIfAbsent(days, within));
    }

    /** One that holds from some day on in each future. */
    static Check waiting(Decision.Check shown, @Nullable IntFunction<Range> figure, double[] waits) {
        return new Check(shown, figure, days -> where(future -> waits[future] <= days));
    }

    static BitSet where(IntPredicate holds) {
        BitSet futures = new BitSet();
        IntStream.range(0, Draw.ALL.size()).filter(holds).forEach(futures::set);
        return futures;
    }

    boolean isTooEarly() {
        return holding == null && shown.unknown() == null;
    }

    /** Open bugs and open work are the team's to finish or put off. The other checks are about bugs that are yet to come. */
    boolean isInTheTeamsHands() {
        return shown.rule().goal() instanceof ShipCriterion.OpenAtMost
                || shown.rule().goal() instanceof ShipCriterion.UnfinishedAtMost;
    }
}
