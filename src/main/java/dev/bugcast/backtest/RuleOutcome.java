package dev.bugcast.backtest;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.fit.AdvancedGoel;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.predict.Horizon;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The day on which a rule is met, once it is known how the bugs come. It is 730 for a day that is not in sight. */
final class RuleOutcome {
    private static final int HORIZON_DAYS = Horizon.REMAINING_DAYS;
    /** The window, in days from a given day, over which a bug rate is measured. */
    private static final int RATE_DAYS = 28;

    private RuleOutcome() {}

    /**
     * For every rule but {@code fieldRate}.
     *
     * @param bugsWithin the bugs that come within a given number of days
     */
    static int of(ReleaseRule rule, int found, DoubleUnaryOperator bugsWithin) {
        double all = bugsWithin.applyAsDouble(HORIZON_DAYS);
        if (rule instanceof ReleaseRule.FoundShare share) {
            return first(day -> found + bugsWithin.applyAsDouble(day) >= share.share() * (found + all) - 1e-9);
        }
        if (rule instanceof ReleaseRule.RemainingAtMost most) {
            return first(day -> all - bugsWithin.applyAsDouble(day) < most.bugs() + 0.5);
        }
        double limit = ((ReleaseRule.BugsPerWeekAtMost) rule).bugs() / 7;
        // A lull is not enough: the rate must hold over three months as well.
        return first(day -> IntStream.of(RATE_DAYS, 3 * RATE_DAYS)
                .allMatch(
                        span -> bugsWithin.applyAsDouble(day + span) - bugsWithin.applyAsDouble(day) <= limit * span));
    }

    /**
     * The first day on which a refit says that testing may stop.
     *
     * @param days the release's days, of which the last 730 lie ahead
     */
    static int ofFieldRate(ReleaseRule.FieldRate rule, DailySeries days, double hoursPerDay) {
        List<Series.Row> rows = days.cumulative(1).rows();
        int today = rows.size() - 1 - HORIZON_DAYS;
        return first(day -> AdvancedGoel.of(new Series(rows.subList(0, today + day + 1), Series.Axes.BOTH, false))
                .filter(fit -> fit.meets(
                        rule.targetRate() * hoursPerDay, rows.get(today + day).effort()))
                .isPresent());
    }

    private static int first(IntPredicate met) {
        return IntStream.range(0, HORIZON_DAYS).filter(met).findFirst().orElse(HORIZON_DAYS);
    }
}
