package dev.bugcast.forecast.training;

import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.internal.backtest.Loss;
import dev.bugcast.forecast.internal.days.ProjectLog;
import dev.bugcast.forecast.internal.predictive.Weights;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.forecast.internal.ship.ShipWeights;
import dev.bugcast.forecast.internal.ship.TriagedBug;
import dev.bugcast.history.ProjectView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Learns {@link ShipWeights} on top of the shipped futures, and scores them with each project left out. Run by {@code bench/run}. */
final class ShipLearning {
    private static final int STEPS = 500;
    private static final double RIDGE = 8e-4;
    private static final int SIMULATED_TEAMS = 250;
    /** The days before shipping of the cases that are scored. More are learned from. */
    private static final Set<Integer> SCORED = Set.of(7, 28, 56);

    private ShipLearning() {}

    /** Argument: the folder that holds data/. */
    public static void main(String[] args) {
        List<ShipLesson> lessons = new ArrayList<>();
        for (RealData data : RealData.in(Path.of(args[0], "data", "tracker"))) {
            ProjectView end = data.atTheEnd(RealData.ALL_BUGS);
            List<String> releases = end.releaseNames().stream()
                    .filter(name -> !TrainingSet.wasMigrated(end, name))
                    .toList();
            lessons.addAll(lessons("near shipping", data.fold(), end, releases, 1, 7, 16, 28, 42, 56));
        }
        IntStream.range(0, SIMULATED_TEAMS)
                .parallel()
                .mapToObj(team -> {
                    SimulatedTeams.Project made =
                            SimulatedTeams.shipping(new Random(new Random(9000 + team).nextLong()));
                    ProjectView end = new ProjectView(
                            made.history(), RealData.ALL_BUGS, made.start().plusDays(made.days() + 365));
                    return lessons(
                            SimulatedTeams.SET, team % RealData.FOLDS, end, List.of(made.release()), 1, 7, 28, 56);
                })
                .forEachOrdered(lessons::addAll);
        List<Weights> learned = Learning.withoutEachFold(ShipWeights.LEARNED, lessons, STEPS, RIDGE);
        Learning.print("LEARNED", learned.get(Learning.NO_FOLD));
        print("As shipped", lessons, fold -> learned.get(Learning.NO_FOLD));
        print("Each left out of these weights", lessons, learned::get);
    }

    private static List<ShipLesson> lessons(
            String set, int fold, ProjectView end, List<String> releases, int... leads) {
        ProjectLog project = new ProjectLog(end);
        List<TriagedBug> bugs = TriagedBug.allOf(end);
        ReplayCache cache = new ReplayCache();
        return releases.parallelStream()
                .map(project::release)
                .filter(release -> release.hadShipped(project.today() - ShipDay.ESCAPE_DAYS))
                .flatMap(release -> Arrays.stream(leads)
                        .map(lead -> release.shipDay() - lead)
                        .filter(day -> release.bugsOn(day) >= ProjectView.FEWEST_BUGS)
                        .mapToObj(day -> ShipLesson.of(TrainingCase.of(set, fold, project, release, day), bugs, cache)))
                .toList();
    }

    private static void print(String title, List<ShipLesson> lessons, IntFunction<Weights> weightsOfFold) {
        System.out.println(title + ": open bugs, and escapes");
        lessons.stream()
                .filter(lesson -> SCORED.contains(lesson.lead()))
                .collect(Collectors.groupingBy(lesson -> lesson.source().set(), TreeMap::new, Collectors.toList()))
                .forEach((set, own) -> {
                    System.out.printf(Locale.ROOT, "  %-18s %5d", set, own.size());
                    for (boolean ofOpen : new boolean[] {true, false}) {
                        double loss = 0;
                        int inside = 0;
                        for (ShipLesson lesson : own) {
                            Range said = lesson.range(
                                    weightsOfFold.apply(lesson.source().fold()), ofOpen);
                            loss += Loss.of(lesson.truth(ofOpen), said.p10(), said.p50(), said.p90());
                            inside += said.holds(lesson.truth(ofOpen)) ? 1 : 0;
                        }
                        System.out.printf(
                                Locale.ROOT, "   %.3f %3.0f%%", loss / own.size(), 100.0 * inside / own.size());
                    }
                    System.out.println();
                });
    }
}
