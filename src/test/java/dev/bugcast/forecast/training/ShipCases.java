package dev.bugcast.forecast.training;

import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.ProjectView;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cases that the ship day's constants are learned from. */
final class ShipCases {
    /** Scored, and never learned from. */
    static final String TRAIN = "train";

    private static final int SIMULATED_TEAMS = 250;
    private static final int SIMULATED_TRAINS = 700;

    private ShipCases() {}

    static List<ShipCase> all(Path data) {
        List<ShipCase> cases = new ArrayList<>();
        for (RealData file : RealData.in(data.resolve("tracker"))) {
            ProjectView end = file.atTheEnd(RealData.ALL_BUGS);
            cases.addAll(releases(
                    release -> release < ProjectView.FEWEST_BUGS ? TrainingSet.FEW_BUGS : "near shipping",
                    file.fold(),
                    end,
                    shipped(end),
                    1,
                    7,
                    16,
                    28,
                    56));
            cases.addAll(releases(
                    release -> TrainingSet.BY_DATE, file.fold(), file.byDate(), shipped(file.byDate()), 7, 16, 28));
            cases.addAll(whole(
                    TrainingSet.WHOLE_PROJECT,
                    file.fold(),
                    end,
                    TrainingSet.flow(TrainingSet.WHOLE_PROJECT, file).stream()
                            .mapToInt(TrainingCase::day)
                            .filter(day -> day % 5 == 0)));
        }
        for (RealData file : RealData.in(data.resolve("nasa"))) {
            cases.addAll(whole(
                    TrainingSet.BACKLOG,
                    file.fold(),
                    file.atTheEnd(RealData.ALL_BUGS),
                    TrainingSet.flow(TrainingSet.BACKLOG, file).stream().mapToInt(TrainingCase::day)));
        }
        for (RealData file : RealData.in(data.resolve(TRAIN))) {
            ProjectView end = file.atTheEnd(RealData.BY_DATE);
            List<String> names = end.dateReleases().orElseThrow().shipped();
            cases.addAll(releases(release -> TRAIN, Learning.NO_FOLD, end, names.subList(3, names.size()), 7, 14, 28));
        }
        cases.addAll(simulated());
        return cases;
    }

    private static List<ShipCase> simulated() {
        List<ShipCase> cases = new ArrayList<>();
        SimulatedFlows.projects()
                .limit(30)
                .forEach(end -> cases.addAll(whole(
                        SimulatedFlows.SET,
                        cases.size() % RealData.FOLDS,
                        end,
                        SimulatedFlows.days().limit(3))));
        IntStream.range(0, SIMULATED_TEAMS)
                .parallel()
                .mapToObj(team -> {
                    SimulatedTeams.Project made =
                            SimulatedTeams.shipping(new Random(new Random(9000 + team).nextLong()));
                    ProjectView end = new ProjectView(
                            made.history(), RealData.ALL_BUGS, made.start().plusDays(made.days() + 365));
                    return releases(
                            release -> SimulatedTeams.SET,
                            team % RealData.FOLDS,
                            end,
                            List.of(made.release()),
                            IntStream.of(1, 7, 28, 56)
                                    .filter(lead -> lead < made.days())
                                    .toArray());
                })
                .forEachOrdered(cases::addAll);
        IntStream.range(0, SIMULATED_TRAINS)
                .parallel()
                .mapToObj(team -> {
                    SimulatedTrains.Train train = SimulatedTrains.any(new Random(new Random(40_000 + team).nextLong()));
                    return releases(
                            release -> SimulatedTrains.SET,
                            team % RealData.FOLDS,
                            train.on(train.shipped().plusYears(1)),
                            List.of(train.release()),
                            IntStream.of(team % 2 == 0 ? 1 : 14, 7, team % 3 == 0 ? 56 : 28)
                                    .filter(lead -> lead < train.cycle())
                                    .toArray());
                })
                .forEachOrdered(cases::addAll);
        return cases;
    }

    private static List<String> shipped(ProjectView end) {
        return end.shipDates().entrySet().stream()
                .filter(version ->
                        !version.getValue().plusDays(ShipDay.ESCAPE_DAYS).isAfter(end.asOf())
                                && !end.release(version.getKey()).bugs().isEmpty())
                .map(Map.Entry::getKey)
                .filter(name -> !TrainingSet.wasMigrated(end, name))
                .toList();
    }

    /** By date, a release is under test only once the one before it has shipped. */
    private static List<ShipCase> releases(
            IntFunction<String> setByBugs, int fold, ProjectView end, List<String> names, int... leads) {
        ProjectLog project = new ProjectLog(end);
        List<TriagedBug> bugs = TriagedBug.allOf(end);
        ReplayCache cache = new ReplayCache();
        return names.parallelStream()
                .map(project::release)
                .flatMap(release -> Arrays.stream(leads)
                        .filter(lead -> end.dateReleases()
                                .map(dates -> dates.before(release.name())
                                        .filter(last -> last.getKey().toEpochDay() < release.shipDay() - lead)
                                        .isPresent())
                                .orElse(true))
                        .mapToObj(lead -> ShipCase.of(
                                TrainingCase.of(
                                        setByBugs.apply(release.bugsOn(release.shipDay() - lead)),
                                        fold,
                                        project,
                                        release,
                                        release.shipDay() - lead),
                                lead,
                                bugs,
                                cache)))
                .toList();
    }

    private static List<ShipCase> whole(String set, int fold, ProjectView end, IntStream days) {
        ProjectLog project = new ProjectLog(end);
        List<TriagedBug> bugs = TriagedBug.allOf(end);
        ReplayCache cache = new ReplayCache();
        return days.boxed().toList().parallelStream()
                .flatMap(day -> Stream.of(28, 91)
                        .map(lead -> ShipCase.of(
                                TrainingCase.of(set, fold, project, project.release(null), day), lead, bugs, cache)))
                .toList();
    }
}
