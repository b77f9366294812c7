package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.LazyList;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a verdict from the joint chance of the checks: the share of the futures in which all of them pass.
 *
 * @param slowing whether bugs are slowing down, without which waiting helps nothing
 * @param passesIfRescheduled whether the forecast checks pass if the ship day is moved to a given number of days from
 *     today
 */
record Decider(
        ProjectView project,
        List<CriterionForecast> checks,
        TestingEvidence testing,
        List<Doubt> doubts,
        double confidence,
        boolean slowing,
        IntPredicate passesIfRescheduled) {
    /**
     * The days from today that the search for a ship day tries first: weekly for half a year, then every four weeks.
     */
    private static final List<Integer> SEARCH_GRID = IntStream.rangeClosed(0, Horizon.REMAINING_DAYS / 7)
            .filter(week -> week <= 26 || week % 4 == 0)
            .mapToObj(week -> 7 * week)
            .toList();

    /**
     * The longest delay, in days, that is advised. Where the chance rises only over months, a small error in it would
     * move the day by months.
     */
    private static final int MAX_ADVISED_DELAY = 120;

    /** A later day is advised only if, four weeks after it, the chance exceeds the confidence by this much. */
    private static final double MIN_CHANCE_RISE = 0.03;

    private static final double ROUNDING = 1e-9;

    Decision decide(
            ShipDay day,
            @Nullable LocalDate cheapest,
            OpenBugs open,
            @Nullable String previous,
            Decision.@Nullable EarlierHeld held) {
        int days = daysUntil(day.date());
        double chance = chance(checks, days);
        boolean tooEarly = checks.stream().anyMatch(CriterionForecast::isTooEarly);
        boolean allKnown = !tooEarly && doubts.isEmpty() && checks.stream().allMatch(check -> unknown(check) == null);
        Decision.Verdict verdict;
        if (isHold(chance)) {
            // A doubt, or a check that cannot be judged, could only lower the chance further.
            verdict = Decision.Verdict.HOLD;
        } else if (allKnown && reachesConfidence(chance)) {
            verdict = Decision.Verdict.SHIP;
        } else {
            verdict = tooEarly ? Decision.Verdict.TOO_EARLY : Decision.Verdict.CLOSE_CALL;
        }
        IntFunction<Decision.Chance> chanceIn =
                each -> new Decision.Chance(project.asOf().plusDays(each), chance(checks, each));
        return new Decision(
                verdict,
                day,
                allKnown || isHold(chance) ? chance : null,
                confidence,
                allKnown ? firstPassingDay(checks, 0, days) : null,
                cheapest,
                checks.stream().map(check -> shown(check, days)).toList(),
                allKnown ? new LazyList<>(searchDays(0, days), chanceIn) : List.of(),
                open,
                allKnown ? shipIfDone(days) : null,
                onComingBugs(checks).isEmpty() ? null : testing.shown(),
                previous,
                held,
                doubts);
    }

    /** Why a check cannot support a verdict to ship; null if it can. */
    private Decision.@Nullable Unknown unknown(CriterionForecast check) {
        // Incomplete data can justify a hold, but never a ship.
        if (doubts.stream().anyMatch(doubt -> doubt.kind() == Doubt.Kind.INCOMPLETE)) {
            return Decision.Unknown.INCOMPLETE;
        }
        boolean needsTesting = !check.isInTheTeamsHands() && check.passes() != null;
        if (testing.degree() < 1 || !needsTesting) {
            return check.shown().unknown();
        }
        return testing.doubt();
    }

    /**
     * The check as reported for the ship day. One that is unknown shows its chance only if that is low enough to hold
     * the release.
     */
    private Decision.Check shown(CriterionForecast check, int days) {
        Decision.Check shown = check.shown();
        if (check.passes() == null) {
            return shown;
        }
        IntFunction<Range> figure = check.figure();
        double chance = chance(List.of(check), days);
        Decision.Unknown unknown = unknown(check);
        return new Decision.Check(
                shown.rule(),
                shown.standsInForUsual(),
                shown.limit(),
                figure == null ? null : figure.apply(days),
                unknown == null || isHold(chance) ? chance : null,
                unknown,
                unknown == null ? firstPassingDay(List.of(check), days, days) : null,
                shown.open(),
                check.isInTheTeamsHands() ? null : testing.doubt(),
                shown.now());
    }

    /**
     * The first day from the ship day on that would pass if all open bugs and work were done; null if none can be
     * advised.
     */
    private @Nullable LocalDate shipIfDone(int shipDay) {
        List<CriterionForecast> comingBugChecks = onComingBugs(checks);
        LocalDate first = firstPassingDay(comingBugChecks, shipDay, shipDay);
        if (first == null || daysUntil(first) == shipDay) {
            return first;
        }
        int days = daysUntil(first);
        if (!slowing || chance(comingBugChecks, days + 28) < Math.min(0.99, confidence + MIN_CHANCE_RISE)) {
            return null;
        }
        // The ship day has its own effect on the forecast, so a day is advised only once it has been tried as one.
        for (int step = 1; days - shipDay <= MAX_ADVISED_DELAY; days += step, step = Math.min(2 * step, 14)) {
            if (passesIfRescheduled.test(days)) {
                return project.asOf().plusDays(days);
            }
        }
        return null;
    }

    /** The days until every check passes, where that can be told. */
    OptionalInt daysUntilAllPass() {
        boolean known = checks.stream().allMatch(this::canJudge);
        LocalDate first = known ? firstPassingDay(checks, 0, 0) : null;
        return first == null ? OptionalInt.empty() : OptionalInt.of(daysUntil(first));
    }

    /** Whether the checks on bugs yet to come pass together, {@code days} from today. */
    boolean comingBugChecksPass(int days) {
        List<CriterionForecast> comingBugChecks = onComingBugs(checks);
        return comingBugChecks.stream().allMatch(this::canJudge) && reachesConfidence(comingBugChecks, days);
    }

    private boolean canJudge(CriterionForecast check) {
        return check.passes() != null && unknown(check) == null;
    }

    private static List<CriterionForecast> onComingBugs(List<CriterionForecast> subset) {
        return subset.stream().filter(check -> !check.isInTheTeamsHands()).toList();
    }

    private int daysUntil(LocalDate day) {
        return (int) ChronoUnit.DAYS.between(project.asOf(), day);
    }

    /** Finds the first grid day that passes, then scans day by day from the grid day before it. Null if none passes. */
    private @Nullable LocalDate firstPassingDay(List<CriterionForecast> subset, int from, int shipDay) {
        int next = from;
        for (int days : searchDays(from, shipDay)) {
            if (reachesConfidence(subset, days)) {
                while (!reachesConfidence(subset, next)) {
                    next++;
                }
                return project.asOf().plusDays(next);
            }
            next = days + 1;
        }
        return null;
    }

    private static List<Integer> searchDays(int from, int shipDay) {
        SortedSet<Integer> days = new TreeSet<>(SEARCH_GRID);
        days.add(shipDay);
        return List.copyOf(days.tailSet(from));
    }

    private boolean reachesConfidence(double chance) {
        return chance >= confidence - ROUNDING;
    }

    private boolean isHold(double chance) {
        return chance <= 1 - confidence + ROUNDING;
    }

    /**
     * Whether the joint chance reaches the confidence. Most days fall far short, so it stops once too many futures have
     * failed.
     */
    private boolean reachesConfidence(List<CriterionForecast> subset, int days) {
        IntPredicate holds = allPass(subset, days);
        int possible = Draw.ALL.size();
        for (int future = 0; future < Draw.ALL.size(); future++) {
            if (!holds.test(future) && !reachesConfidence(share(--possible))) {
                return false;
            }
        }
        return true;
    }

    private double chance(List<CriterionForecast> subset, int days) {
        return share(IntStream.range(0, Draw.ALL.size())
                .filter(allPass(subset, days))
                .count());
    }

    /** To two decimals, as it is shown, so that the verdict follows from the figure beside it. */
    private static double share(long futures) {
        return Math.round(100.0 * futures / Draw.ALL.size()) / 100.0;
    }

    /**
     * Whether all checks pass in a future. Those on coming bugs also need the evidence of testing to pass. Checks on
     * open bugs are the slowest, so they run last.
     */
    private IntPredicate allPass(List<CriterionForecast> subset, int days) {
        IntPredicate wasTested = onComingBugs(subset).isEmpty() ? future -> true : testing::passesIn;
        return subset.stream()
                .sorted(Comparator.comparing(CriterionForecast::isInTheTeamsHands))
                .flatMap(check -> Stream.ofNullable(check.passes()))
                .map(passes -> passes.apply(days))
                .reduce(wasTested, IntPredicate::and);
    }
}
