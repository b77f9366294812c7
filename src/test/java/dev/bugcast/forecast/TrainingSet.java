package dev.bugcast.forecast;

import dev.bugcast.Fixtures;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.forecast.TrainingCase.Kind;
import dev.bugcast.history.Bug;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cases that the headline's constants are learned from: real releases on many dates, and simulated in-house tests. */
final class TrainingSet {
    static final String SIMULATED = "simulated";

    private static final CountingRules ALL_BUGS = rules(List.of());
    private static final CountingRules SEVERE = rules(List.of("Blocker", "Critical"));
    private static final int SIMULATED_PROJECTS = 300;

    /** So many bugs in a day were moved in from another tracker. Their dates are false, so their releases teach nothing. */
    private static final int MIGRATION_BUGS = 500;

    private TrainingSet() {}

    private static CountingRules rules(List<String> severities) {
        CountingRules usual = CountingRules.DEFAULT;
        return new CountingRules(
                usual.releaseField(), severities, List.of(), usual.effortFrom(), List.of("bot-*"), usual.zone());
    }

    /** Each NAME.csv in the folder that has a NAME.versions.csv. */
    static List<ProjectHistory> histories(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".versions.csv"))
                    .sorted()
                    .map(versions -> {
                        Path export = Path.of(versions.toString().replace(".versions.csv", ".csv"));
                        return ((InputFile.Export) InputFile.read(List.of(export), Fixtures.PLAIN_FILE, false))
                                .history(VersionsFile.read(versions, Fixtures.PLAIN_FILE));
                    })
                    .toList();
        }
    }

    static List<TrainingCase> real(ProjectHistory history) {
        LocalDate end = LocalDate.ofInstant(
                history.issues().stream()
                        .map(Issue::created)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                ZoneOffset.UTC);
        ProjectView all = new ProjectView(history, ALL_BUGS, end);
        ProjectView severe = new ProjectView(history, SEVERE, end);
        Map<LocalDate, Long> filedByDay =
                all.release(null).bugs().stream().collect(Collectors.groupingBy(Bug::filed, Collectors.counting()));
        ProjectHistory undated = new ProjectHistory(history.key(), history.issues(), List.of());
        List<TrainingCase> cases = new ArrayList<>();
        for (String name : all.releaseNames()) {
            List<Bug> bugs = all.release(name).bugs();
            if (bugs.stream().anyMatch(bug -> filedByDay.get(bug.filed()) >= MIGRATION_BUGS)) {
                continue;
            }
            weeksAfter(bugs, 40, 0, 8, 20, 40)
                    .forEach(day -> cases.add(
                            new TrainingCase(history.key(), Kind.RELEASE, true, history, ALL_BUGS, name, day, false)));
            weeksAfter(bugs, 40, 4, 14, 30, 56)
                    .forEach(day -> cases.add(
                            new TrainingCase(history.key(), Kind.RELEASE, false, history, ALL_BUGS, name, day, false)));
            Stream.concat(weeksAfter(bugs, 12, 0, 8, 26), weeksAfter(bugs, 25, 0, 6, 16))
                    .forEach(day -> cases.add(new TrainingCase(
                            history.key(), Kind.YOUNG_RELEASE, false, history, ALL_BUGS, name, day, false)));
            weeksAfter(bugs, 40, 2, 17, 35)
                    .forEach(day -> cases.add(new TrainingCase(
                            history.key(), Kind.NO_VERSION_DATES, false, undated, ALL_BUGS, name, day, false)));
            weeksAfter(severe.release(name).bugs(), 12, 0, 10, 30)
                    .forEach(day -> cases.add(new TrainingCase(
                            history.key(), Kind.SEVERE_ONLY, false, history, SEVERE, name, day, false)));
        }
        weeksAfter(
                        all.release(null).bugs(),
                        200,
                        IntStream.range(0, 30).map(half -> 26 * half).toArray())
                .forEach(day -> cases.add(new TrainingCase(
                        history.key(), Kind.WHOLE_PROJECT, false, history, ALL_BUGS, null, day, false)));
        return cases.stream()
                .filter(each -> !each.asOf().plusDays(Forecaster.REMAINING_DAYS).isAfter(end))
                .toList();
    }

    private static Stream<LocalDate> weeksAfter(List<Bug> bugs, int nth, int... weeks) {
        return bugs.size() < nth
                ? Stream.empty()
                : Arrays.stream(weeks).mapToObj(bugs.get(nth - 1).filed()::plusWeeks);
    }

    /** The public histories are all open source, where users find the bugs. These stand in for a closed test team. */
    static List<TrainingCase> simulated(long seed) {
        Random random = new Random(seed);
        List<TrainingCase> cases = new ArrayList<>();
        for (int project = 0; project < SIMULATED_PROJECTS; project++) {
            double lifetime = logUniform(random, 20, 160);
            LocalDate start = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(7));
            List<Issue> issues = new ArrayList<>();
            List<Version> versions = new ArrayList<>();
            int earlier = random.nextBoolean() ? 0 : 1 + random.nextInt(3);
            for (int back = earlier; back > 0; back--) {
                LocalDate began = start.minusDays((long) (3 * lifetime * back));
                String name = "1." + (earlier - back);
                issues.addAll(release(name, began, lifetime * logUniform(random, 0.7, 1.4), random)
                        .bugs("SIM", issues.size(), (int) (5 * lifetime), random.nextLong()));
                versions.add(new Version(name, began.plusDays((long) (3 * lifetime)), true));
            }
            String name = "1." + earlier;
            SimulatedRelease release = release(name, start, lifetime, random);
            issues.addAll(release.bugs(
                    "SIM", issues.size(), (int) (5 * lifetime) + Forecaster.REMAINING_DAYS, random.nextLong()));
            ProjectHistory history = new ProjectHistory("SIM", issues, versions);
            CountingRules rules = random.nextInt(4) == 0 ? SEVERE : ALL_BUGS;
            IntStream spread = IntStream.range(0, 4).map(i -> (int) (lifetime * (0.3 + i + random.nextDouble())));
            // A change of team is rare among random dates, so each one gets two dates of its own.
            IntStream afterChange = IntStream.range(1, (int) (3 * lifetime))
                    .filter(day -> release.testers().applyAsInt(day - 1) > 0
                            && release.testers().applyAsInt(day)
                                    > release.testers().applyAsInt(day - 1))
                    .flatMap(day -> IntStream.of(day + 14, day + 35));
            for (int day : IntStream.concat(spread, afterChange).toArray()) {
                int before = release.testers().applyAsInt(Math.max(0, day - 70));
                boolean grew = before > 0 && release.testers().applyAsInt(day) >= 1.5 * before;
                cases.add(new TrainingCase(
                        SIMULATED, Kind.SIMULATED, false, history, rules, name, start.plusDays(day), grew));
            }
        }
        return cases.stream()
                .filter(each -> each.view().release(each.release()).bugs().size() >= ProjectView.FEWEST_BUGS)
                .toList();
    }

    private static SimulatedRelease release(String name, LocalDate start, double lifetime, Random random) {
        int team = (int) logUniform(random, 2, 25);
        int hidden = (int) logUniform(random, 60, 1500);
        double change = lifetime * 3 * random.nextDouble();
        int teamAfter = random.nextBoolean() ? Math.max(1, (int) (team * logUniform(random, 0.33, 3))) : team;
        double holiday = random.nextInt(5) == 0 ? lifetime * 3 * random.nextDouble() : -100;
        double freeze = random.nextInt(3) == 0 ? lifetime * logUniform(random, 0.5, 8) : 0;
        double trickle = random.nextBoolean() ? 0.1 * random.nextDouble() : 0;
        return SimulatedRelease.of(name, start, hidden, 7.0 / 5 / lifetime / team, team)
                .withLearning(random.nextBoolean() ? 0 : (int) (lifetime * random.nextDouble()))
                .withTesters(day -> day > holiday && day <= holiday + 14 ? 0 : (day < change ? team : teamAfter))
                .withNewBugs(day -> hidden / lifetime * (day < freeze ? 1 : trickle * Math.exp(-day / (3 * lifetime))));
    }

    private static double logUniform(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
