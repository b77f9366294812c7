package dev.bugcast.forecast.training;

import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated projects with no releases, whose bugs keep coming at a rate that is steady or drifts. */
public final class SimulatedFlows {
    static final String SET = "simulated flow";
    public static final LocalDate START = LocalDate.of(2020, 1, 6);

    private static final int PROJECTS = 80;
    private static final int DAYS = 1300;

    private SimulatedFlows() {}

    /**
     * A project of so many days.
     *
     * @param perDay the bugs that are expected on each day from the start
     * @param bursts how much one week differs from another, as the standard deviation of a logarithm
     */
    public static ProjectHistory project(
            int days, IntToDoubleFunction perDay, double bursts, double daysToFix, Random random) {
        SimulatedBugs bugs = new SimulatedBugs(random, daysToFix, random.nextInt(3) == 0 ? 0 : 8);
        double week = 1;
        for (int day = 0; day < days; day++) {
            week = day % 7 == 0 ? Math.exp(bursts * (random.nextGaussian() - bursts / 2)) : week;
            bugs.file(START.plusDays(day), week * perDay.applyAsDouble(day), List.of(), false);
        }
        return new ProjectHistory("SIM", bugs.issues(), List.of());
    }

    static ProjectHistory any(Random random) {
        double drift = random.nextInt(5) < 2 ? 0 : SimulatedTeams.logUniform(random, 0.1, 0.7);
        double memory = Math.exp(-1 / SimulatedTeams.logUniform(random, 30, 400));
        double level = SimulatedTeams.logUniform(random, 0.1, 4);
        double[] rates = new double[DAYS];
        double state = random.nextGaussian();
        for (int day = 0; day < DAYS; day++) {
            state = memory * state + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            rates[day] = level * Math.exp(drift * state);
        }
        return project(
                DAYS,
                day -> rates[day],
                random.nextBoolean() ? 0 : 0.7 * random.nextDouble(),
                SimulatedTeams.logUniform(random, 3, 60),
                random);
    }

    static Stream<ProjectView> projects() {
        return IntStream.range(0, PROJECTS)
                .mapToObj(number -> new ProjectView(
                        any(new Random(new Random(5000 + number).nextLong())),
                        RealData.ALL_BUGS,
                        START.plusDays(DAYS)));
    }

    static IntStream days() {
        return IntStream.range(0, 6).map(half -> (int) START.toEpochDay() + 300 + 123 * half);
    }

    static List<TrainingCase> cases() {
        List<ProjectLog> projects = projects().map(ProjectLog::new).toList();
        return IntStream.range(0, PROJECTS)
                .boxed()
                .flatMap(i -> days().mapToObj(day -> TrainingCase.of(
                        SET,
                        i % RealData.FOLDS,
                        projects.get(i),
                        projects.get(i).release(null),
                        day,
                        7,
                        28,
                        91,
                        365)))
                .toList();
    }
}
