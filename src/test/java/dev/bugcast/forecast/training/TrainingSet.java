package dev.bugcast.forecast.training;

import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The real cases that the constants are learned from: releases on many days, in the ways that users will ask. */
final class TrainingSet {
    static final String WHOLE_PROJECT = "whole project";
    static final String BACKLOG = "backlog";
    static final String FEW_BUGS = "few bugs";
    static final String BY_DATE = "by date";

    /**
     * How a kind of case is learned from.
     *
     * @param share how much all its cases count together
     * @param tail the quantile to which p10 is fitted, and from the other end p90
     */
    record Kind(int share, double tail) {}

    /**
     * Ranges are fitted wider where there are few sources, since a new one will differ from them all. They are fitted
     * narrower where counts are small, since a range of whole bugs then holds more often than its quantiles say.
     */
    static final Map<String, Kind> KINDS = Map.ofEntries(
            Map.entry("shipped release", new Kind(16, 0.135)),
            Map.entry("unshipped release", new Kind(18, 0.16)),
            Map.entry("near shipping", new Kind(9, 0.11)),
            Map.entry("young release", new Kind(60, 0.06)),
            Map.entry("no version dates", new Kind(5, 0.11)),
            Map.entry("severe only", new Kind(16, 0.26)),
            Map.entry(WHOLE_PROJECT, new Kind(3, 0.12)),
            Map.entry(BACKLOG, new Kind(4, 0.09)),
            Map.entry(SimulatedFlows.SET, new Kind(2, 0.11)),
            Map.entry(FEW_BUGS, new Kind(16, 0.11)),
            Map.entry(BY_DATE, new Kind(9, 0.11)),
            Map.entry(SimulatedTrains.SET, new Kind(25, 0.1)),
            Map.entry("company", new Kind(19, 0.04)),
            Map.entry("system test", new Kind(19, 0.15)),
            Map.entry(SimulatedTeams.SET, new Kind(25, 0.1)),
            Map.entry(SimulatedTeams.STEADY, new Kind(10, 0.15)),
            Map.entry(SimulatedTeams.TEST_DAYS, new Kind(2, 0.1)));

    /** A verdict is about the next days, so closed teams are taught those too. */
    static final int LAST_DAYS = 10;

    private static final int LONG = Forecaster.REMAINING_DAYS;
    /**
     * So many bugs in a day were moved in from another tracker. Their dates are false, so their releases teach nothing.
     */
    private static final int MIGRATION_BUGS = 500;

    private TrainingSet() {}

    static boolean isOfClosedTeam(TrainingCase source) {
        return Set.of("company", "system test").contains(source.set()) || SimulatedTeams.SETS.contains(source.set());
    }

    static List<TrainingCase> openProject(RealData data) {
        ProjectLog all = new ProjectLog(data.atTheEnd(RealData.ALL_BUGS));
        ProjectLog severe = new ProjectLog(data.atTheEnd(RealData.SEVERE));
        ProjectLog undated = new ProjectLog(new ProjectView(
                new ProjectHistory(data.history().key(), data.history().issues(), List.of()),
                RealData.ALL_BUGS,
                data.end()));
        List<TrainingCase> cases = new ArrayList<>();
        for (String name : all.view().releaseNames()) {
            ReleaseLog release = all.release(name);
            if (!wasMigrated(all.view(), name)) {
                weeksAfter(release, 40, 0, 2, 5, 8, 14, 20, 30, 40, 56)
                        .forEach(day -> add(
                                cases,
                                release.hadShipped(day) ? "shipped release" : "unshipped release",
                                data,
                                all,
                                name,
                                day));
                IntStream.concat(weeksAfter(release, 10, 0, 3, 8, 16, 30), weeksAfter(release, 22, 0, 6))
                        .forEach(day -> add(cases, "young release", data, all, name, day));
                IntStream.concat(weeksAfter(release, 15, 1, 10), weeksAfter(release, 40, 2, 17, 35))
                        .forEach(day -> add(cases, "no version dates", data, undated, name, day));
                IntStream.of(7, 12, 20, 28, 42, 56)
                        .filter(lead -> release.hadShipped(all.today() - 90)
                                && release.bugsOn(release.shipDay() - lead) >= ProjectView.FEWEST_BUGS)
                        .forEach(lead -> cases.add(TrainingCase.of(
                                "near shipping",
                                data.fold(),
                                all,
                                release,
                                release.shipDay() - lead,
                                lead,
                                lead,
                                lead + 90)));
                weeksAfter(severe.release(name), 10, 0, 8, 20, 40)
                        .forEach(day -> add(cases, "severe only", data, severe, name, day));
            }
        }
        return cases;
    }

    /** A whole project, every four weeks. */
    static List<TrainingCase> flow(String set, RealData data) {
        ProjectLog project = new ProjectLog(data.atTheEnd(RealData.ALL_BUGS));
        ReleaseLog whole = project.release(null);
        return weeksAfter(
                        whole,
                        set.equals(BACKLOG) ? 30 : 200,
                        IntStream.range(0, 200).map(month -> 4 * month).toArray())
                .filter(day -> day + 91 <= project.today()
                        && whole.filedBetween(day - 91, day) > 0
                        && whole.imports().stream()
                                .noneMatch(each -> each.bugs() >= MIGRATION_BUGS
                                        && each.day().toEpochDay() > day
                                        && each.day().toEpochDay() <= day + 365))
                .mapToObj(day -> TrainingCase.of(
                        set, data.fold(), project, whole, day, 7, 28, 91, Math.min(365, project.today() - day)))
                .toList();
    }

    static boolean wasMigrated(ProjectView project, String release) {
        Map<LocalDate, Long> filed = project.issues().stream()
                .collect(Collectors.groupingBy(
                        issue -> LocalDate.ofInstant(issue.created(), ZoneOffset.UTC), Collectors.counting()));
        return project.release(release).bugs().stream().anyMatch(bug -> filed.get(bug.filed()) >= MIGRATION_BUGS);
    }

    private static void add(
            List<TrainingCase> cases, String set, RealData data, ProjectLog project, String name, int day) {
        if (day + LONG <= project.today()) {
            cases.add(TrainingCase.of(set, data.fold(), project, project.release(name), day, 28, 91, LONG));
        }
    }

    /** Often in a project's first half year and then monthly, so that one long project does not outweigh the rest. */
    static List<TrainingCase> company(RealData data) {
        ProjectLog project = new ProjectLog(data.atTheEnd(RealData.ALL_BUGS));
        int[] weeks = IntStream.range(0, 80)
                .filter(week -> week < 24 || week % 4 == 0)
                .toArray();
        List<TrainingCase> cases = new ArrayList<>();
        for (String name : project.view().releaseNames()) {
            ReleaseLog release = project.release(name);
            int last = release.dayOfShare(0.99, project.today());
            // A project that was still running when the log ends has not shown all its bugs.
            int[] horizons = last + 91 < project.today() ? new int[] {14, 28, 91, LONG} : new int[] {14, 28, 91};
            IntStream.concat(weeksAfter(release, 12, weeks), weeksAfter(release, 18, weeks))
                    .filter(day -> day <= last + 28 && day + 91 <= project.today())
                    .forEach(
                            day -> cases.add(TrainingCase.of("company", data.fold(), project, release, day, horizons)));
        }
        return cases;
    }

    /** Nothing is known of the days after the test, so no horizon reaches past its end. */
    static List<TrainingCase> systemTest(RealData data) {
        ProjectLog project = new ProjectLog(data.atTheEnd(RealData.ALL_BUGS));
        ReleaseLog release = project.release(project.view().releaseNames().get(0));
        int length = project.today() - release.dayOfBug(0);
        return IntStream.rangeClosed(4, 18)
                .map(twentieth -> release.dayOfBug(0) + length * twentieth / 20)
                .filter(day -> release.bugsOn(day) >= ProjectView.FEWEST_BUGS)
                .mapToObj(day -> {
                    int left = project.today() - day;
                    return TrainingCase.of(
                            "system test",
                            data.fold(),
                            project,
                            release,
                            day,
                            Math.min(28, (left + 1) / 2),
                            left,
                            left,
                            Math.min(LAST_DAYS, (left + 1) / 2));
                })
                .toList();
    }

    private static IntStream weeksAfter(ReleaseLog release, int nth, int... weeks) {
        return release.view().bugs().size() < nth
                ? IntStream.empty()
                : Arrays.stream(weeks)
                        .map(week ->
                                (int) release.view().bugs().get(nth - 1).filed().toEpochDay() + 7 * week);
    }
}
