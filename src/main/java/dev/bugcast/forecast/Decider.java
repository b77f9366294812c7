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
 * Tries the checks together, future by future, so that the chance is a joint one.
 *
 * @param slowing whether bugs are slowing down, without which waiting helps nothing
 * @param passesIfAsked whether the forecast checks pass when the release is to ship so many days from now
 */
record Decider(
        ProjectView project,
        List<Check> checks,
        Tested tested,
        List<Doubt> doubts,
        double confidence,
        boolean slowing,
        IntPredicate passesIfAsked) {
    /** Days are tried a week apart for half a year, and then four weeks apart. Those before the first good one are then all tried. */
    private static final List<Integer> GRID = IntStream.rangeClosed(0, Horizon.REMAINING_DAYS / 7)
            .filter(week -> week <= 26 || week % 4 == 0)
            .mapToObj(week -> 7 * week)
            .toList();

    /** Where the chance creeps up over months, a few points either way would move the day by as many. So none is advised beyond this. */
    private static final int LONGEST_WAIT = 120;

    /** Nor is one unless the chance goes on to rise by so much in the four weeks after it. */
    private static final double STEADY_RISE = 0.03;

    private static final double ROUNDING = 1e-9;

    Decision decide(
            ShipDay day,
            @Nullable LocalDate cheapest,
            OpenBugs open,
            @Nullable String previous,
            Decision.@Nullable EarlierHeld held) {
        int days = daysUntil(day.date());
        double chance = chance(checks, days);
        boolean tooEarly = checks.stream().anyMatch(Check::isTooEarly);
        boolean allKnown = !tooEarly && doubts.isEmpty() && checks.stream().allMatch(check -> unknown(check) == null);
        // A doubt, or a check that cannot be judged, can only lower the chance. So a hold stands beside it.
        Decision.Verdict unsure = tooEarly ? Decision.Verdict.TOO_EARLY : Decision.Verdict.CLOSE_CALL;
        Decision.Verdict good = allKnown && isSure(chance) ? Decision.Verdict.SHIP : unsure;
        IntFunction<Decision.Chance> chanceIn =
                each -> new Decision.Chance(project.asOf().plusDays(each), chance(checks, each));
        return new Decision(
                isHold(chance) ? Decision.Verdict.HOLD : good,
                day,
                allKnown || isHold(chance) ? chance : null,
                confidence,
                allKnown ? firstSure(checks, 0, days) : null,
                cheapest,
                checks.stream().map(check -> shown(check, days)).toList(),
                allKnown ? new LazyList<>(tried(0, days), chanceIn) : List.of(),
                open,
                allKnown ? shipIfDone(days) : null,
                forecasts(checks).isEmpty() ? null : tested.shown(),
                previous,
                held,
                doubts);
    }

    private Decision.@Nullable Unknown unknown(Check check) {
        // Data that lack issues can only hold a release.
        if (doubts.stream().anyMatch(doubt -> doubt.kind() == Doubt.Kind.INCOMPLETE)) {
            return Decision.Unknown.INCOMPLETE;
        }
        return tested.degree() < 1 || check.isInTheTeamsHands() || check.holding() == null
                ? check.shown().unknown()
                : tested.doubt();
    }

    /** A check that cannot be proven still has its chance where that is low enough to hold the release. */
    private Decision.Check shown(Check check, int days) {
        Decision.Check shown = check.shown();
        if (check.holding() == null) {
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
                unknown == null ? firstSure(List.of(check), days, days) : null,
                shown.open(),
                check.isInTheTeamsHands() ? null : tested.doubt(),
                shown.now());
    }

    /** With open bugs and open work taken as done. */
    private @Nullable LocalDate shipIfDone(int shipDay) {
        List<Check> others = forecasts(checks);
        LocalDate first = firstSure(others, shipDay, shipDay);
        if (first == null || daysUntil(first) == shipDay) {
            return first;
        }
        int days = daysUntil(first);
        if (!slowing || chance(others, days + 28) < Math.min(0.99, confidence + STEADY_RISE)) {
            return null;
        }
        // The ship day has its own effect on the forecast, so a day is advised only once it has been tried as one.
        for (int step = 1; days - shipDay <= LONGEST_WAIT; days += step, step = Math.min(2 * step, 14)) {
            if (passesIfAsked.test(days)) {
                return project.asOf().plusDays(days);
            }
        }
        return null;
    }

    /** The days until every check passes, where that can be told. */
    OptionalInt firstFitDay() {
        boolean known = checks.stream().allMatch(check -> check.holding() != null && unknown(check) == null);
        LocalDate first = known ? firstSure(checks, 0, 0) : null;
        return first == null ? OptionalInt.empty() : OptionalInt.of(daysUntil(first));
    }

    /** Whether all but the open bugs and the open work pass so many days from now. */
    boolean forecastsPass(int days) {
        List<Check> others = forecasts(checks);
        return others.stream().allMatch(check -> check.holding() != null && unknown(check) == null)
                && isSure(others, days);
    }

    private static List<Check> forecasts(List<Check> which) {
        return which.stream().filter(check -> !check.isInTheTeamsHands()).toList();
    }

    private int daysUntil(LocalDate day) {
        return (int) ChronoUnit.DAYS.between(project.asOf(), day);
    }

    private @Nullable LocalDate firstSure(List<Check> which, int from, int shipDay) {
        int next = from;
        for (int days : tried(from, shipDay)) {
            if (isSure(which, days)) {
                while (!isSure(which, next)) {
                    next++;
                }
                return project.asOf().plusDays(next);
            }
            next = days + 1;
        }
        return null;
    }

    private static List<Integer> tried(int from, int shipDay) {
        SortedSet<Integer> days = new TreeSet<>(GRID);
        days.add(shipDay);
        return List.copyOf(days.tailSet(from));
    }

    private boolean isSure(double chance) {
        return chance >= confidence - ROUNDING;
    }

    private boolean isHold(double chance) {
        return chance <= 1 - confidence + ROUNDING;
    }

    /** Most days that are tried fall far short, so this stops as soon as too many futures have failed. */
    private boolean isSure(List<Check> which, int days) {
        IntPredicate holds = allHold(which, days);
        int possible = Draw.ALL.size();
        for (int future = 0; future < Draw.ALL.size(); future++) {
            if (!holds.test(future) && !isSure(share(--possible))) {
                return false;
            }
        }
        return true;
    }

    private double chance(List<Check> which, int days) {
        return share(
                IntStream.range(0, Draw.ALL.size()).filter(allHold(which, days)).count());
    }

    /** To two decimals, as it is shown, so that the verdict follows from the figure beside it. */
    private static double share(long futures) {
        return Math.round(100.0 * futures / Draw.ALL.size()) / 100.0;
    }

    /** A forecast holds only if it was tested. Open bugs cost the most to try, so they come last. */
    private IntPredicate allHold(List<Check> which, int days) {
        IntPredicate wasTested = forecasts(which).isEmpty() ? future -> true : tested::holdsIn;
        return which.stream()
                .sorted(Comparator.comparing(Check::isInTheTeamsHands))
                .flatMap(check -> Stream.ofNullable(check.holding()))
                .map(holding -> holding.apply(days))
                .reduce(wasTested, IntPredicate::and);
    }
}
