package dev.bugcast.forecast.training;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.Status;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** How far a forecast swings from one week to the next, on real and simulated releases. Run by {@code bench/run}. */
final class Steadiness {
    private static final int WEEKS = 12;
    private static final int SIMULATED_TEAMS = 40;

    private Steadiness() {}

    /** @param bugs the change in what remains, beyond the bugs that the week found, as a share of it */
    private record Swing(double bugs, double date) {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        System.out.println(
                "Swing in a week, median and 90th percentile: what remains in %, and the date in % of the wait");
        for (String folder : List.of("in-house", "test-team", "tracker")) {
            print(
                    folder,
                    RealData.in(Path.of(args[0], "data", folder)).stream()
                            .map(data -> data.atTheEnd(RealData.ALL_BUGS))
                            .flatMap(end -> end.releaseNames().stream().map(name -> Map.entry(end, name))));
        }
        Random random = new Random(2);
        print(
                "simulated",
                Stream.generate(() ->
                                SimulatedTeams.project(SimulatedTeams.Habits.any(random), random.nextInt(2), random))
                        .limit(SIMULATED_TEAMS)
                        .map(made -> Map.entry(
                                new ProjectView(
                                        made.history(),
                                        RealData.ALL_BUGS,
                                        made.start().plusDays(made.days())),
                                made.release())));
    }

    /** From the 40th bug on. A release that is ready has today as its date, which would flatter the figures. */
    private static List<Swing> swings(ProjectView end, String name) {
        List<Bug> bugs = end.release(name).bugs();
        List<DatedForecast> weeks = bugs.size() < 40
                ? List.of()
                : Stream.iterate(
                                bugs.get(39).filed().plusDays(3),
                                day -> !day.isAfter(end.asOf()),
                                day -> day.plusWeeks(1))
                        .limit(WEEKS + 1)
                        .map(day -> Forecaster.forecast(end.on(day), name, ForecastOptions.DEFAULT))
                        .takeWhile(forecast -> forecast.status() != Status.READY && forecast.likelyDate() != null)
                        .toList();
        return IntStream.range(1, weeks.size())
                .mapToObj(week -> {
                    DatedForecast before = weeks.get(week - 1);
                    DatedForecast after = weeks.get(week);
                    double left = before.remaining().p50();
                    return new Swing(
                            Math.abs(after.remaining().p50() + after.found() - before.found() - left) / left,
                            Math.abs((double) ChronoUnit.DAYS.between(before.likelyDate(), after.likelyDate()))
                                    / ChronoUnit.DAYS.between(before.asOf(), before.likelyDate()));
                })
                .toList();
    }

    private static void print(String set, Stream<Map.Entry<ProjectView, String>> releases) {
        List<Swing> swings = releases.toList().parallelStream()
                .flatMap(release -> swings(release.getKey(), release.getValue()).stream())
                .toList();
        System.out.printf(Locale.ROOT, "  %-12s %5d weeks", set, swings.size());
        for (ToDoubleFunction<Swing> size : List.<ToDoubleFunction<Swing>>of(Swing::bugs, Swing::date)) {
            double[] sizes = swings.stream().mapToDouble(size).toArray();
            System.out.printf(
                    Locale.ROOT,
                    "   %3.0f %3.0f",
                    100 * StatUtils.percentile(sizes, 50),
                    100 * StatUtils.percentile(sizes, 90));
        }
        System.out.println();
    }
}
