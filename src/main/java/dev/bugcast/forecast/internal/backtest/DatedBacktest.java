package dev.bugcast.forecast.internal.backtest;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Replay;
import dev.bugcast.forecast.Replay.Source;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.internal.Horizon;
import dev.bugcast.forecast.internal.days.ProjectLog;
import dev.bugcast.forecast.internal.predictive.learning.Prediction;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.forecast.internal.rules.DatedRules;
import dev.bugcast.forecast.internal.rules.EffortAhead;
import dev.bugcast.forecast.internal.rules.RuleWait;
import dev.bugcast.forecast.internal.ship.ShipPlanner;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** One release on one past night: what Bugcast and two baselines said, and what then happened. */
public final class DatedBacktest {
    private static final int RECENT_DAYS = 28;
    private static final int SIGHT = Horizon.REMAINING_DAYS;

    private final ProjectView now;
    private final ReleaseView then;
    private final ForecastOptions options;
    private final TimePause.Fixed pause;
    private final Prediction prediction;
    private final DoubleUnaryOperator recentRate;
    private final DoubleUnaryOperator ohba;

    private DatedBacktest(
            ProjectView now, ProjectView past, ReleaseView then, ForecastOptions options, ReplayCache cache) {
        this.now = now;
        this.then = then;
        this.options = options;
        this.pause = PaperFits.resolve(options.timePause(), then);
        this.prediction = Prediction.of(new ProjectLog(past), then.name(), pause, cache)
                .shippingIn(ShipPlanner.lead(then, ShipQuestion.NONE));
        double rate = (double) then.filedBetween(then.asOf().minusDays(RECENT_DAYS), then.asOf()) / RECENT_DAYS;
        this.recentRate = days -> rate * days;
        DoubleUnaryOperator byEffort = Baselines.ohba(PaperFits.series(DailySeries.of(then, pause)));
        double pace = new EffortAhead(prediction.release(), pause).pace();
        this.ohba = days -> byEffort.applyAsDouble(days * pace);
    }

    /** Replays each horizon whose outcome is known by the view's date, and with the longest one the date of the release rule. */
    public static List<Replay> replay(
            ProjectView now, @Nullable String release, LocalDate day, ForecastOptions options, ReplayCache cache) {
        ProjectView past = now.on(day);
        ReleaseView then = past.release(release);
        List<Integer> due = options.horizons().stream()
                .filter(horizon -> !day.plusDays(horizon).isAfter(now.asOf()))
                .toList();
        return then.bugs().size() < ProjectView.FEWEST_BUGS || due.isEmpty()
                ? List.of()
                : new DatedBacktest(now, past, then, options, cache).replays(due);
    }

    private List<Replay> replays(List<Integer> horizons) {
        List<Replay> replays = new ArrayList<>();
        DatedRules rules = new DatedRules(prediction.release(), pause, options.hoursPerDay());
        for (int horizon : horizons) {
            ReleaseView later = now.on(then.asOf().plusDays(horizon)).release(then.name());
            replays.add(replay(
                    new Replay.Target("bugs in the next " + horizon + " days", 1),
                    later.filedBetween(then.asOf(), later.asOf()),
                    Map.of(
                            Source.BUGCAST, prediction.futures().next(horizon).bugs(),
                            Source.RECENT_RATE, Baselines.poisson(recentRate.applyAsDouble(horizon)),
                            Source.ADVANCED_OHBA, Baselines.poisson(ohba.applyAsDouble(horizon)))));
            if (horizon == SIGHT) {
                // A whole project is given no such date, so its futures are scored for one directly.
                replays.add(date(
                        ReleaseRule.DEFAULT,
                        RuleWait.foundShare(0.9, prediction.release().found()),
                        later));
                if (!options.rule().equals(ReleaseRule.DEFAULT)) {
                    replays.add(date(options.rule(), rules.waitFor(options.rule()), later));
                }
            }
        }
        return replays;
    }

    private Replay date(ReleaseRule rule, RuleWait wait, ReleaseView later) {
        Range said = prediction.futures().range(future -> (long) Math.ceil(Math.min(SIGHT, wait.in(future))));
        Replay.Target target = new Replay.Target("days until " + name(rule), 7);
        if (rule instanceof ReleaseRule.FieldRate rate) {
            // The baselines know nothing of coming effort, so both stand for the paper's best case.
            Range bestCase = day(bestCase(rate));
            return replay(
                    target,
                    RuleOutcome.ofFieldRate(rate, DailySeries.of(later, pause), options.hoursPerDay()),
                    Map.of(Source.BUGCAST, said, Source.RECENT_RATE, bestCase, Source.ADVANCED_OHBA, bestCase));
        }
        int found = then.bugs().size();
        LocalDate day = then.asOf();
        return replay(
                target,
                RuleOutcome.of(rule, found, days -> (double) later.filedBetween(day, day.plusDays((long) days))),
                Map.of(
                        Source.BUGCAST, said,
                        Source.RECENT_RATE, day(RuleOutcome.of(rule, found, recentRate)),
                        Source.ADVANCED_OHBA, day(RuleOutcome.of(rule, found, ohba))));
    }

    private long bestCase(ReleaseRule.FieldRate rule) {
        Double critical = new DatedRules(prediction.release(), pause, options.hoursPerDay())
                .rareBugs(rule)
                .answer()
                .criticalEffort();
        double personDays = critical == null
                ? Double.POSITIVE_INFINITY
                : critical / options.hoursPerDay()
                        - (double) DailySeries.of(then, pause).personDays();
        return personDays <= 0
                ? 0
                : (long) Math.ceil(Math.min(SIGHT, personDays / new EffortAhead(prediction.release(), pause).pace()));
    }

    private static String name(ReleaseRule rule) {
        return rule instanceof ReleaseRule.FoundShare share
                ? BigDecimal.valueOf(share.share())
                                .movePointRight(2)
                                .stripTrailingZeros()
                                .toPlainString() + "% are in"
                : rule.asSetting().keySet().iterator().next() + " is met";
    }

    /** A single curve gives a single day. */
    private static Range day(long day) {
        return new Range(day, day, day);
    }

    private Replay replay(Replay.Target target, long actual, Map<Source, Range> said) {
        return new Replay(then.name(), then.asOf().toString(), then.bugs().size(), target, actual, said);
    }
}
