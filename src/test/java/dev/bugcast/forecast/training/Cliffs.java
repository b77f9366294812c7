package dev.bugcast.forecast.training;

import dev.bugcast.Spelling;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ReleaseRule;
import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToLongBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** How far the chance moves on a night with no news, and how often a warning is false. Run by {@code bench/run}. */
public final class Cliffs {
    private static final int NIGHTS = 42;

    /** A warning is judged by so many days around it. */
    private static final int AFTER = 56;

    private Cliffs() {}

    /** {@code move} is in points, and null on a night with news. */
    public record Night(Double move, Map<Warning.Kind, Boolean> warningsHeld) {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        print(
                "real",
                RealData.in(Path.of(args[0], "data", "tracker")).stream()
                        .map(data -> data.atTheEnd(RealData.ALL_BUGS))
                        .flatMap(end -> end.shipDates().keySet().stream()
                                .filter(name ->
                                        end.releaseNames().contains(name) && !TrainingSet.wasMigrated(end, name))
                                .skip(2)
                                .limit(4)
                                .map(name -> Map.entry(end, name))));
        print("simulated", IntStream.range(0, 40).mapToObj(Cliffs::simulated));
    }

    public static Map.Entry<ProjectView, String> simulated(int team) {
        SimulatedTeams.Project made = SimulatedTeams.shipping(new Random(new Random(30_000 + team).nextLong()));
        return Map.entry(
                new ProjectView(made.history(), RealData.ALL_BUGS, made.start().plusDays(made.days() + 365)),
                made.release());
    }

    /**
     * The nights before a release shipped, judged by the usual number of escapes alone, so that no open blocker hides a
     * move.
     */
    public static List<Night> nights(ProjectView end, String release, int count) {
        LocalDate shipped = end.shipDates().get(release);
        ForecastOptions options = new ForecastOptions(
                TimePause.DEFAULT,
                ReleaseRule.DEFAULT,
                8,
                List.of(28),
                List.of(),
                new ShipPolicy(List.of(new ShipCriterion(new ShipCriterion.EscapesAtMost(null), null)), 0.8, null),
                ShipQuestion.NONE);
        ReplayCache cache = new ReplayCache();
        List<Night> nights = new ArrayList<>();
        Decision before = null;
        for (LocalDate day = shipped.minusDays(count); day.isBefore(shipped); day = day.plusDays(1)) {
            DatedForecast forecast = new Forecaster(end.on(day), cache).forecast(release, options);
            Decision now = forecast.decision();
            boolean quiet = end.release(release).filedBetween(day.minusDays(1), day) == 0
                    && before != null
                    && now != null
                    && before.chance() != null
                    && now.chance() != null
                    && Objects.equals(
                            before.criteria().get(0).limit(),
                            now.criteria().get(0).limit());
            Map<Warning.Kind, Boolean> held = new EnumMap<>(Warning.Kind.class);
            for (Warning warning : forecast.warnings()) {
                held(warning.kind(), end, release, day).ifPresent(truth -> held.put(warning.kind(), truth));
            }
            nights.add(new Night(quiet ? 100 * Math.abs(now.chance() - before.chance()) : null, held));
            before = now;
        }
        return nights;
    }

    /**
     * Testing had only paused if bugs came back, and the pace had changed if the days of testing stayed changed by a
     * half.
     */
    private static Optional<Boolean> held(Warning.Kind kind, ProjectView end, String name, LocalDate day) {
        ReleaseView release = end.release(name);
        ToLongBiFunction<LocalDate, LocalDate> people = (from, to) -> release.testingDays().stream()
                .filter(work -> work.day().isAfter(from) && !work.day().isAfter(to))
                .count();
        double ratio = (people.applyAsLong(day.minusDays(14), day.plusDays(14)) + 1.0)
                / (people.applyAsLong(day.minusDays(AFTER), day.minusDays(AFTER - 28)) + 1.0);
        return switch (kind) {
            case TESTING_STOPPED -> Optional.of(release.filedBetween(day, day.plusDays(AFTER)) >= 3);
            case PACE_CHANGED -> Optional.of(ratio > 1.5 || ratio < 1 / 1.5);
            default -> Optional.empty();
        };
    }

    private static void print(String set, Stream<Map.Entry<ProjectView, String>> releases) {
        List<Night> nights = releases.toList().parallelStream()
                .flatMap(each -> nights(each.getKey(), each.getValue(), NIGHTS).stream())
                .toList();
        double[] moves = nights.stream()
                .map(Night::move)
                .filter(Objects::nonNull)
                .mapToDouble(move -> move)
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s: %d nights, %d with no new bug. Points moved on those: median %.0f, 99th "
                        + "percentile %.0f, most %.0f, over 15 on %d%n",
                set,
                nights.size(),
                moves.length,
                StatUtils.percentile(moves, 50),
                StatUtils.percentile(moves, 99),
                StatUtils.max(moves),
                DoubleStream.of(moves).filter(move -> move > 15.5).count());
        for (Warning.Kind kind : List.of(Warning.Kind.TESTING_STOPPED, Warning.Kind.PACE_CHANGED)) {
            List<Boolean> held = nights.stream()
                    .map(night -> night.warningsHeld().get(kind))
                    .filter(Objects::nonNull)
                    .toList();
            System.out.println("  " + Spelling.word(kind) + " on " + held.size() + " nights, false on "
                    + Collections.frequency(held, false));
        }
    }
}
