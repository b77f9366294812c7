package dev.bugcast.forecast;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.forecast.Replay.Source;
import dev.bugcast.forecast.Replay.Target;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays past dates, and sets each forecast and two baselines beside what then happened. */
public final class Backtest {
    /** Weeks from a release's tenth bug. They thin out, so that a long tail of easy dates does not flatter the score. */
    private static final List<Integer> WEEKS = List.of(0, 2, 4, 8, 12, 16, 24, 32, 40, 52);

    /** A whole project goes on, so after its first year it is replayed this often. */
    private static final int LATER_WEEKS = 13;

    private static final int RECENT_DAYS = 28;
    private static final double RECENT_FROM_SHARE = 0.75;
    private static final double SETTLED_SHARE = 0.9;
    private static final Target DAYS_TO_SETTLE = new Target("days until 90% are in", 7);
    private static final Target TO_THE_END = new Target("bugs until the end", 1);

    private Backtest() {}

    /** A release on a past day. A null release is the whole project. */
    public record ReplayDate(@Nullable String release, LocalDate day) {}

    public static List<ReplayDate> nights(ProjectView now, List<Optional<String>> releases) {
        return releases.stream()
                .flatMap(name ->
                        dates(now.release(name.orElse(null))).map(day -> new ReplayDate(name.orElse(null), day)))
                .toList();
    }

    /** Cuts a series at 30% to 90% of its rows, and forecasts to its end. */
    public static List<Replay> replay(@Nullable String release, Series whole) {
        List<Replay> replays = new ArrayList<>();
        if (whole.rows().isEmpty()) {
            return replays;
        }
        for (double asOf : IntStream.rangeClosed(3, 9)
                .mapToDouble(tenth ->
                        whole.rows().get((whole.rows().size() - 1) * tenth / 10).effort())
                .distinct()
                .toArray()) {
            Series known = whole.until(asOf);
            double horizon = whole.end() - asOf;
            if (known.found() >= ProjectView.FEWEST_BUGS && asOf > 0 && horizon > 0) {
                Series earlier = known.until(RECENT_FROM_SHARE * asOf);
                double recentRate = (known.found() - earlier.found()) / (asOf - earlier.end());
                Map<Source, Range> said = Map.of(
                        Source.BUGCAST,
                                SeriesForecaster.predictive(known, asOf)
                                        .next(horizon)
                                        .bugs(),
                        Source.RECENT_RATE, poisson(recentRate * horizon),
                        Source.ADVANCED_OHBA, poisson(ohba(known).applyAsDouble(horizon)));
                replays.add(new Replay(
                        release,
                        BigDecimal.valueOf(asOf).stripTrailingZeros().toPlainString(),
                        (long) known.found(),
                        TO_THE_END,
                        (long) (whole.found() - known.found()),
                        said));
            }
        }
        return replays;
    }

    private static Stream<LocalDate> dates(ReleaseView release) {
        if (release.bugs().size() < ProjectView.FEWEST_BUGS) {
            return Stream.empty();
        }
        LocalDate first = release.bugs().get(ProjectView.FEWEST_BUGS - 1).filed();
        Stream<Integer> later = release.name() == null
                ? Stream.iterate(WEEKS.get(WEEKS.size() - 1) + LATER_WEEKS, week -> week + LATER_WEEKS)
                : Stream.empty();
        return Stream.concat(WEEKS.stream(), later)
                .map(first::plusWeeks)
                .takeWhile(day -> day.isBefore(release.asOf()));
    }

    /** Replays one night, for each horizon whose outcome is known by the view's date. */
    public static List<Replay> replay(ProjectView now, ReplayDate night, ForecastOptions options) {
        String name = night.release();
        LocalDate day = night.day();
        ProjectView then = now.on(day);
        ReleaseView release = then.release(name);
        int found = release.bugs().size();
        List<Integer> due = options.horizons().stream()
                .filter(horizon -> !day.plusDays(horizon).isAfter(now.asOf()))
                .toList();
        if (found < ProjectView.FEWEST_BUGS || due.isEmpty()) {
            return List.of();
        }
        Forecaster forecaster = new Forecaster(then, name, options);
        double recentRate = (double) release.filedBetween(day.minusDays(RECENT_DAYS), day) / RECENT_DAYS;
        DoubleUnaryOperator byEffort =
                ohba(PaperFits.series(forecaster.reading().days()));
        double pace = forecaster.reading().pace();
        DoubleUnaryOperator ohba = days -> byEffort.applyAsDouble(days * pace);
        List<Replay> replays = new ArrayList<>();
        for (int horizon : due) {
            ReleaseView later = now.on(day.plusDays(horizon)).release(name);
            long actual = later.filedBetween(day, later.asOf());
            replays.add(new Replay(
                    name,
                    day.toString(),
                    found,
                    new Target("bugs in the next " + horizon + " days", 1),
                    actual,
                    Map.of(
                            Source.BUGCAST,
                                    forecaster.predictive().next(horizon).bugs(),
                            Source.RECENT_RATE, poisson(recentRate * horizon),
                            Source.ADVANCED_OHBA, poisson(ohba.applyAsDouble(horizon)))));
            if (horizon == Forecaster.REMAINING_DAYS) {
                Range wait = forecaster.predictive().range(scenario ->
                        (long) Math.ceil(Math.min(horizon, scenario.untilFoundShare(SETTLED_SHARE, found))));
                replays.add(new Replay(
                        name,
                        day.toString(),
                        found,
                        DAYS_TO_SETTLE,
                        settled(found, days -> (double) later.filedBetween(day, day.plusDays((long) days)))
                                .p50(),
                        Map.of(
                                Source.BUGCAST, wait,
                                Source.RECENT_RATE, settled(found, days -> recentRate * days),
                                Source.ADVANCED_OHBA, settled(found, ohba))));
            }
        }
        return replays;
    }

    private static DoubleUnaryOperator ohba(Series data) {
        return Fitter.BASIC
                .furtherBugs(PaperFits.ADVANCED_OHBA, data, Method.LEAST_SQUARES)
                .orElse(stretch -> 0);
    }

    /** A single curve gives a single day. */
    private static Range settled(int found, DoubleUnaryOperator bugsWithin) {
        double needed = SETTLED_SHARE * (found + bugsWithin.applyAsDouble(Forecaster.REMAINING_DAYS)) - found - 1e-9;
        int day = IntStream.range(0, Forecaster.REMAINING_DAYS)
                .filter(days -> bugsWithin.applyAsDouble(days) >= needed)
                .findFirst()
                .orElse(Forecaster.REMAINING_DAYS);
        return new Range(day, day, day);
    }

    private static Range poisson(double mean) {
        long[] counts = Luck.DRAWS.stream()
                .mapToLong(luck -> luck.bugs(Math.max(0, mean)))
                .sorted()
                .toArray();
        return new Range(counts[counts.length / 10], counts[counts.length / 2], counts[counts.length * 9 / 10]);
    }
}
