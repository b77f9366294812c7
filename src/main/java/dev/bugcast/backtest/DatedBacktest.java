package dev.bugcast.backtest;

import dev.bugcast.backtest.Replay.Source;
import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.DatedRules;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.PauseFit;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.RuleWait;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One release on one past day: the forecasts of Bugcast and two baselines, and what then happened. */
public final class DatedBacktest {
    private static final int RECENT_DAYS = 28;
    private static final int HORIZON_DAYS = Horizon.REMAINING_DAYS;

    private final ProjectView now;
    private final ReleaseView then;
    private final ForecastOptions options;
    private final DatedRules rules;
    private final DailySeries effort;
    private final double pace;
    private final Baselines baselines;

    private DatedBacktest(
            ProjectView now, ProjectView past, ReleaseView then, ForecastOptions options, ReplayCache cache) {
        this.now = now;
        this.then = then;
        this.options = options;
        TimePause.Fixed pause = PauseFit.resolve(options.timePause(), then);
        this.rules = DatedRules.of(new ProjectLog(past), then.name(), pause, options.asking(ShipQuestion.NONE), cache);
        this.effort = DailySeries.of(then, pause);
        double rate = (double) then.filedBetween(then.asOf().minusDays(RECENT_DAYS), then.asOf()) / RECENT_DAYS;
        this.pace = rules.pace();
        this.baselines = Baselines.of(rate, PaperFits.series(effort), pace);
    }

    /**
     * Replays each horizon whose outcome is known by the view's date, and with the longest one the date of the release
     * rule.
     */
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

        for (int horizon : horizons) {
            ReleaseView later = now.on(then.asOf().plusDays(horizon)).release(then.name());
            Replay.Target bugs = new Replay.Target("bugs in the next " + horizon + " days", 1);
            long actual = later.filedBetween(then.asOf(), later.asOf());
            replays.add(replay(bugs, actual, baselines.beside(rules.prediction().futures(), horizon)));
            if (horizon == HORIZON_DAYS) {
                // A whole project is given no such date, so its futures are scored for one directly.
                RuleWait mostAreIn =
                        RuleWait.of(ReleaseRule.DEFAULT, rules.release().found());
                replays.addAll(dateAndEffort(ReleaseRule.DEFAULT, mostAreIn, later));
                if (!options.rule().equals(ReleaseRule.DEFAULT)) {
                    replays.addAll(dateAndEffort(options.rule(), rules.waitFor(options.rule()), later));
                }
            }
        }
        return replays;
    }

    /** The effort that truly came is what the Time-Pause rule gives for the days until the rule was met. */
    private List<Replay> dateAndEffort(ReleaseRule rule, RuleWait wait, ReleaseView later) {
        Replay date = date(rule, wait, later);
        if (pace == 0) {
            return List.of(date);
        }
        DailySeries spent = DailySeries.of(later, rules.pause());
        int tomorrow = spent.length() - HORIZON_DAYS;
        long actual = IntStream.range(tomorrow, tomorrow + (int) date.actual())
                .mapToLong(spent::effortOn)
                .sum();
        Quantiles days = rules.daysOfTesting(
                rules.prediction().futures().each(future -> Math.min(HORIZON_DAYS, wait.in(future))));
        Map<Source, Range> said = new EnumMap<>(date.said());
        said.replaceAll(
                (source, range) -> personDays(source == Source.BUGCAST ? days : new Quantiles((double) range.p50())));
        return List.of(date, replay(new Replay.Target("person-days until " + name(rule), 7), actual, said));
    }

    private Range personDays(Quantiles days) {
        return new Range((long) Math.ceil(days.p10() * pace), (long) Math.ceil(days.p50() * pace), (long)
                Math.ceil(days.p90() * pace));
    }

    private Replay date(ReleaseRule rule, RuleWait wait, ReleaseView later) {
        Range said =
                rules.prediction().futures().range(future -> (long) Math.ceil(Math.min(HORIZON_DAYS, wait.in(future))));
        Replay.Target target = new Replay.Target("days until " + name(rule), 7);
        if (rule instanceof ReleaseRule.FieldRate rate) {
            // The baselines know nothing of coming effort, so both stand for the paper's best case.
            Range bestCase = day(bestCase(rate));
            int actual = RuleOutcome.ofFieldRate(rate, DailySeries.of(later, rules.pause()), options.hoursPerDay());
            return replay(target, actual, baselines.beside(said, baseline -> bestCase));
        }
        int found = then.bugs().size();
        LocalDate day = then.asOf();
        int actual = RuleOutcome.of(rule, found, days -> (double) later.filedBetween(day, day.plusDays((long) days)));
        return replay(target, actual, baselines.beside(said, baseline -> day(RuleOutcome.of(rule, found, baseline))));
    }

    private long bestCase(ReleaseRule.FieldRate rule) {
        double critical =
                Objects.requireNonNullElse(rules.rareBugs(rule).answer().criticalEffort(), Double.POSITIVE_INFINITY);
        double personDays = critical / options.hoursPerDay() - (double) effort.personDays();
        return personDays <= 0 ? 0 : (long) Math.ceil(Math.min(HORIZON_DAYS, personDays / pace));
    }

    private static String name(ReleaseRule rule) {
        if (rule instanceof ReleaseRule.FoundShare share) {
            BigDecimal percent = BigDecimal.valueOf(share.share()).movePointRight(2);
            return percent.stripTrailingZeros().toPlainString() + "% are in";
        }
        return rule.asSetting().keySet().iterator().next() + " is met";
    }

    /** A single curve gives a single day. */
    private static Range day(long day) {
        return new Range(day, day, day);
    }

    private Replay replay(Replay.Target target, long actual, Map<Source, Range> said) {
        return new Replay(then.name(), then.asOf().toString(), then.bugs().size(), target, actual, said);
    }
}
