package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.internal.predictive.Draw;
import dev.bugcast.forecast.internal.work.WorkAhead;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One criterion, ready to be tried on any day.
 *
 * @param check all that does not depend on the day
 * @param figure the bugs that a limit is set against, by the days to shipping
 * @param holding the futures in which it holds, by the same; null where the data cannot judge it
 */
record Trial(
        Decision.Check check,
        @Nullable IntFunction<Range> figure,
        @Nullable IntFunction<BitSet> holding) {
    static Trial unknown(ShipCriterion rule, Decision.Unknown why) {
        return new Trial(new Decision.Check(rule, false, null, null, null, why, null, List.of()), null, null);
    }

    /** Neither a trend nor an earlier release is evidence for it. */
    static Trial tooEarly(ShipCriterion rule, boolean standsIn, @Nullable Integer limit) {
        return new Trial(new Decision.Check(rule, standsIn, limit, null, null, null, null, List.of()), null, null);
    }

    boolean isTooEarly() {
        return holding == null && check.unknown() == null;
    }

    static Trial limit(
            ShipCriterion rule,
            int limit,
            List<String> open,
            ShipFutures futures,
            IntFunction<ShipFutures.Figure> bugs) {
        return new Trial(
                new Decision.Check(rule, false, limit, null, null, null, null, open),
                days -> futures.range(bugs.apply(days)),
                remembered(days -> {
                    ShipFutures.Figure figure = bugs.apply(days);
                    return where(future -> figure.in(future) <= limit);
                }));
    }

    static Trial rule(ShipCriterion rule, boolean standsIn, double[] waits) {
        return new Trial(
                new Decision.Check(rule, standsIn, null, null, null, null, null, List.of()),
                null,
                days -> where(future -> waits[future] <= days));
    }

    /** A team that shows no pace is taken to finish nothing. */
    static Trial work(ShipCriterion rule, int limit, WorkAhead work) {
        double[] waits = work.waits(limit);
        return new Trial(
                new Decision.Check(rule, false, limit, null, null, null, null, work.open()),
                work::unfinishedIn,
                days -> where(future -> waits[future] <= days));
    }

    /** The futures can still show that it fails, but less and less that it holds. */
    Trial doubted(Blindness blindness) {
        IntFunction<BitSet> before = requireNonNull(holding);
        BitSet believed = where(future -> !blindness.spoils(future));
        return new Trial(
                new Decision.Check(
                        check.rule(),
                        check.standsInForUsual(),
                        check.limit(),
                        null,
                        null,
                        blindness.degree() < 1 ? null : blindness.why(),
                        null,
                        check.open(),
                        blindness.why()),
                figure,
                days -> {
                    BitSet futures = (BitSet) believed.clone();
                    futures.and(before.apply(days));
                    return futures;
                });
    }

    private static IntFunction<BitSet> remembered(IntFunction<BitSet> holding) {
        Map<Integer, BitSet> byDays = new HashMap<>();
        return days -> byDays.computeIfAbsent(days, holding::apply);
    }

    private static BitSet where(IntPredicate holds) {
        BitSet futures = new BitSet();
        IntStream.range(0, Draw.ALL.size()).filter(holds).forEach(futures::set);
        return futures;
    }
}
