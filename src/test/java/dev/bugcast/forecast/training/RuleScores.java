package dev.bugcast.forecast.training;

import dev.bugcast.backtest.DatedBacktest;
import dev.bugcast.backtest.Replay;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores the date of each release rule, and how often "ready" was true. Run by {@code bench/run}. */
final class RuleScores {
    private static final List<ReleaseRule> RULES = List.of(
            ReleaseRule.DEFAULT,
            new ReleaseRule.RemainingAtMost(5),
            new ReleaseRule.BugsPerWeekAtMost(1),
            new ReleaseRule.FieldRate(2e-4, 50));
    private static final int SIMULATED_TEAMS = 60;

    private RuleScores() {}

    private record Night(ProjectView end, String release, LocalDate day) {}

    private record Ready(double chance, boolean wasTrue) {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        report(
                "open source",
                RealData.in(Path.of(args[0], "data", "tracker")).stream()
                        .map(data -> data.atTheEnd(RealData.ALL_BUGS))
                        .flatMap(end -> end.releaseNames().stream()
                                .filter(name -> !TrainingSet.wasMigrated(end, name))
                                .flatMap(name -> nights(end, name, 20, 0, 8, 20, 40, 70)))
                        .toList());
        Random random = new Random(3);
        report(
                "simulated",
                Stream.generate(() ->
                                SimulatedTeams.project(SimulatedTeams.Habits.any(random), random.nextInt(2), random))
                        .limit(SIMULATED_TEAMS)
                        .flatMap(made -> nights(
                                new ProjectView(
                                        made.history(),
                                        RealData.ALL_BUGS,
                                        made.start().plusDays(2L * made.days() + Forecaster.REMAINING_DAYS)),
                                made.release(),
                                10,
                                IntStream.rangeClosed(1, 6)
                                        .map(fifth -> made.days() * fifth / 35)
                                        .toArray()))
                        .toList());
    }

    private static Stream<Night> nights(ProjectView end, String release, int fromBug, int... weeks) {
        List<Bug> bugs = end.release(release).bugs();
        return bugs.size() < fromBug
                ? Stream.empty()
                : Arrays.stream(weeks)
                        .mapToObj(week -> new Night(
                                end, release, bugs.get(fromBug - 1).filed().plusWeeks(week)))
                        .filter(night ->
                                !night.day().plusDays(Forecaster.REMAINING_DAYS).isAfter(end.asOf()));
    }

    private static void report(String set, List<Night> nights) {
        System.out.println(
                set + ", " + nights.size() + " nights: loss, inside the range, met before and after the p50 date");
        ReplayCache cache = new ReplayCache();
        for (ReleaseRule rule : RULES) {
            ForecastOptions options =
                    new ForecastOptions(TimePause.DEFAULT, rule, 8, List.of(Forecaster.REMAINING_DAYS), List.of());
            List<Replay> dates = nights.parallelStream()
                    .map(night -> DatedBacktest.replay(night.end(), night.release(), night.day(), options, cache))
                    .filter(replays -> !replays.isEmpty())
                    .map(replays -> replays.get(replays.size() - 1))
                    .toList();
            Replay.Score score = Replay.score(dates, Replay.Source.BUGCAST);
            IntToDoubleFunction side = sign -> 100.0
                    * dates.stream()
                            .filter(each -> Long.signum(each.actual()
                                            - each.range(Replay.Source.BUGCAST).p50())
                                    == sign)
                            .count()
                    / dates.size();
            System.out.printf(
                    Locale.ROOT,
                    "  %-46s %.3f %3.0f%%  %3.0f%% %3.0f%%   (one curve: %.3f)%n",
                    rule.asSetting(),
                    score.loss(),
                    100 * score.inside(),
                    side.applyAsDouble(-1),
                    side.applyAsDouble(1),
                    Replay.score(dates, Replay.Source.ADVANCED_OHBA).loss());
        }
        List<Ready> ready =
                nights.parallelStream().flatMap(night -> ready(night, cache)).toList();
        printReady("ready", ready.stream());
        printReady("ready, under 75% likely", ready.stream().filter(each -> each.chance() < 0.75));
        printReady("ready, 75% or more", ready.stream().filter(each -> each.chance() >= 0.75));
    }

    private static Stream<Ready> ready(Night night, ReplayCache cache) {
        DatedForecast forecast =
                new Forecaster(night.end().on(night.day()), cache).forecast(night.release(), ForecastOptions.DEFAULT);
        long later = night.end()
                .release(night.release())
                .filedBetween(night.day(), night.day().plusDays(Forecaster.REMAINING_DAYS));
        return forecast.status() == Status.READY
                ? Stream.of(new Ready(forecast.chanceReady(), 9 * later <= forecast.found()))
                : Stream.empty();
    }

    private static void printReady(String name, Stream<Ready> which) {
        List<Ready> cases = which.toList();
        System.out.printf(
                Locale.ROOT,
                "  %-26s %4d nights, said %3.0f%%, true %3.0f%%%n",
                name,
                cases.size(),
                100 * cases.stream().mapToDouble(Ready::chance).sum() / cases.size(),
                100.0 * cases.stream().filter(Ready::wasTrue).count() / cases.size());
    }
}
