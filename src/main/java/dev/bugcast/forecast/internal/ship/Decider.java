package dev.bugcast.forecast.internal.ship;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Decision.Verdict;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.internal.Horizon;
import dev.bugcast.forecast.internal.LazyList;
import dev.bugcast.forecast.internal.predictive.Draw;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Tries the criteria together, future by future, so that the chance is a joint one. */
record Decider(List<Trial> trials, OpenBugs open, double confidence, LocalDate today, boolean slowing) {
    private static final int WEEK = 7;
    /** Days are tried a week apart for half a year, and then four weeks apart. Those before the first good one are then all tried. */
    private static final List<Integer> GRID = IntStream.rangeClosed(0, Horizon.REMAINING_DAYS / WEEK)
            .filter(week -> week <= 26 || week % 4 == 0)
            .mapToObj(week -> WEEK * week)
            .toList();

    /** A later day is advised only within so many days, and if the chance goes on to rise so much in so many more. */
    private static final int LONGEST_WAIT = 120;

    private static final double STEADY_RISE = 0.03;
    private static final int STEADY_DAYS = 28;

    private static final double ROUNDING = 1e-9;

    Decision decide(ShipDay day, @Nullable LocalDate cheapest) {
        int days = daysUntil(day);
        double chance = chance(trials, days);
        boolean allKnown = trials.stream().allMatch(trial -> trial.check().unknown() == null && !trial.isTooEarly());
        // A criterion that cannot be judged can only lower the chance, so a hold stands without it.
        boolean hold = chance <= 1 - confidence + ROUNDING;
        Verdict unsure = trials.stream().anyMatch(Trial::isTooEarly) ? Verdict.TOO_EARLY : Verdict.CLOSE_CALL;
        Verdict good = allKnown && isSure(chance) ? Verdict.SHIP : unsure;
        return new Decision(
                hold ? Verdict.HOLD : good,
                day,
                allKnown || hold ? chance : null,
                confidence,
                allKnown ? firstSure(trials, 0, days) : null,
                cheapest,
                trials.stream().map(trial -> check(trial, days)).toList(),
                allKnown
                        ? new LazyList<>(() -> tried(0, days)
                                .map(each -> new Decision.Chance(today.plusDays(each), chance(trials, each)))
                                .toList())
                        : List.of(),
                open,
                allKnown ? shipIfDone(days) : null);
    }

    /**
     * Open bugs and open work are the team's to finish or put off, so only the other criteria set the day. Waiting helps only while bugs slow down. And where the
     * chance creeps up over months, a few points either way would move the day by as many, so none is given.
     */
    private @Nullable LocalDate shipIfDone(int shipDay) {
        List<Trial> others = outOfTheTeamsHands(trials);
        LocalDate first = firstSure(others, shipDay, shipDay);
        int days = first == null ? Integer.MAX_VALUE : (int) ChronoUnit.DAYS.between(today, first);
        if (days == shipDay) {
            return first;
        }
        return slowing
                        && days - shipDay <= LONGEST_WAIT
                        && chance(others, days + STEADY_DAYS) >= Math.min(0.99, confidence + STEADY_RISE)
                ? first
                : null;
    }

    private static List<Trial> outOfTheTeamsHands(List<Trial> which) {
        return which.stream()
                .filter(trial -> !(trial.check().rule().goal() instanceof ShipCriterion.OpenAtMost
                        || trial.check().rule().goal() instanceof ShipCriterion.UnfinishedAtMost))
                .toList();
    }

    private int daysUntil(ShipDay day) {
        return (int) ChronoUnit.DAYS.between(today, day.date());
    }

    /** A criterion that cannot be proven still has its chance where that is low enough to hold the release. */
    private Decision.Check check(Trial trial, int days) {
        if (trial.holding() == null) {
            return trial.check();
        }
        IntFunction<Range> figure = trial.figure();
        double chance = chance(List.of(trial), days);
        boolean known = trial.check().unknown() == null;
        return judged(
                trial.check(),
                figure == null ? null : figure.apply(days),
                known || chance <= 1 - confidence + ROUNDING ? chance : null,
                known ? firstSure(List.of(trial), days, days) : null);
    }

    private static Decision.Check judged(
            Decision.Check check, @Nullable Range expected, @Nullable Double chance, @Nullable LocalDate earliest) {
        return new Decision.Check(
                check.rule(),
                check.standsInForUsual(),
                check.limit(),
                expected,
                chance,
                check.unknown(),
                earliest,
                check.open(),
                check.doubt());
    }

    private @Nullable LocalDate firstSure(List<Trial> which, int from, int shipDay) {
        int next = from;
        for (int days : tried(from, shipDay).toList()) {
            if (isSure(which, days)) {
                return today.plusDays(IntStream.rangeClosed(next, days)
                        .filter(each -> isSure(which, each))
                        .findFirst()
                        .orElseThrow());
            }
            next = days + 1;
        }
        return null;
    }

    private static Stream<Integer> tried(int from, int shipDay) {
        return Stream.concat(GRID.stream(), Stream.of(shipDay))
                .filter(days -> days >= from)
                .distinct()
                .sorted();
    }

    private boolean isSure(double chance) {
        return chance >= confidence - ROUNDING;
    }

    /** Open bugs cost the most to try, so they are tried only on a day that the other criteria leave in question. */
    private boolean isSure(List<Trial> which, int days) {
        return isSure(chance(outOfTheTeamsHands(which), days)) && isSure(chance(which, days));
    }

    /** To two decimals, as it is shown, so that the verdict follows from the figure beside it. */
    private static double chance(List<Trial> which, int days) {
        BitSet all = new BitSet();
        all.set(0, Draw.ALL.size());
        for (Trial trial : which) {
            IntFunction<BitSet> holding = trial.holding();
            if (holding != null && !all.isEmpty()) {
                all.and(holding.apply(days));
            }
        }
        return Precision.round((double) all.cardinality() / Draw.ALL.size(), 2);
    }
}
