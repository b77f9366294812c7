package dev.bugcast.forecast.training;

import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulated test teams. Each has habits of its own, which its releases share: bursts, new code and abrupt ends. */
public final class SimulatedTeams {
    static final String SET = "simulated";
    /** Teams that test frozen code at an even pace. Few real sources do, yet it is what the papers' curves are for. */
    static final String STEADY = "simulated, steady";
    /** The same, on one day in every week or few. Their pauses are no end. */
    static final String TEST_DAYS = "simulated, test days";

    static final Set<String> SETS = Set.of(SET, STEADY, TEST_DAYS);

    private static final int AGES = 12;
    private static final int YOUNGEST = 12;
    private static final double AGE_STEP = 1.45;

    private SimulatedTeams() {}

    /**
     * How a team works. Times are in lifetimes.
     *
     * @param lifetime the days in which it finds 63% of the bugs in frozen code
     * @param freeze until when new code keeps coming
     * @param trickle the share of that which still comes afterwards
     * @param end when testing stops for good
     * @param testEvery 1 for every working day, or the days between test days
     */
    public record Habits(
            double lifetime,
            int team,
            int hidden,
            double learning,
            double bursts,
            double freeze,
            double trickle,
            double end,
            int testEvery) {
        public static Habits any(Random random) {
            double freeze = random.nextInt(5) < 2 ? logUniform(random, 0.5, 10) : 0;
            return new Habits(
                    logUniform(random, 16, 150),
                    (int) logUniform(random, 2, 25),
                    (int) (logUniform(random, 60, 1200) / (1 + freeze / 2)),
                    random.nextBoolean() ? 0 : random.nextDouble(),
                    random.nextInt(5) < (freeze > 0 ? 4 : 2) ? 0.2 + 1.2 * random.nextDouble() : 0,
                    freeze,
                    random.nextInt(3) == 0 ? 0.1 * random.nextDouble() : 0,
                    random.nextInt(5) < (freeze > 0 ? 3 : 1)
                            ? freeze + (freeze > 0 ? logUniform(random, 0.1, 2) : logUniform(random, 2, 4))
                            : 100,
                    random.nextInt(12) == 0 ? 7 * (1 + random.nextInt(4)) : 1);
        }

        private Habits steady(int every) {
            return new Habits(lifetime, team, hidden, learning, 0, 0, 0, 100, every);
        }

        /** The days from the start to when it would ship. */
        double days() {
            return lifetime * Math.min(end, freeze + 3);
        }

        SimulatedRelease release(String name, LocalDate start, Random random) {
            double life = lifetime * logUniform(random, 0.75, 1.33);
            int bugs = (int) (hidden * logUniform(random, 0.6, 1.6));
            // Where code keeps coming, testing starts on little of it, and more comes as the freeze nears.
            int atFirst = freeze > 0 ? (int) (bugs * logUniform(random, 0.1, 1)) : bugs;
            double change = days() * 0.8 * random.nextDouble();
            int after = random.nextBoolean() ? Math.max(1, (int) (team * logUniform(random, 0.33, 3))) : team;
            double holiday = random.nextInt(5) == 0 ? days() * random.nextDouble() : -100;
            return SimulatedRelease.of(name, start, atFirst, (testEvery == 1 ? 7.0 / 5 : testEvery) / life / team, team)
                    .withLearning((int) (life * learning))
                    .withBursts(bursts)
                    .withTesters(day -> day > end * life
                                    || (start.toEpochDay() + day) % testEvery != 0
                                    || (day > holiday && day <= holiday + 14)
                            ? 0
                            : (day < change ? team : after))
                    .withNewBugs(day -> bugs
                            / life
                            * (day < freeze * life
                                    ? 0.5 + day / (freeze * life)
                                    : trickle * Math.exp(-(day - freeze * life) / (3 * life))));
        }
    }

    /**
     * A team's project, of which {@code release} is the last. It began on {@code start}, and is tested for about
     * {@code days}.
     */
    public record Project(ProjectHistory history, String release, LocalDate start, int days) {}

    public static Project project(Habits habits, int earlier, Random random) {
        LocalDate start = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(7));
        int days = (int) habits.days();
        List<Issue> issues = new ArrayList<>();
        List<Version> versions = new ArrayList<>();
        for (int number = 0; number <= earlier; number++) {
            LocalDate began = start.minusDays((long) (days + 14) * (earlier - number));
            issues.addAll(habits.release("1." + number, began, random)
                    .bugs("SIM", issues.size(), 2 * days + Forecaster.REMAINING_DAYS, random.nextLong()));
            if (number < earlier) {
                versions.add(new Version("1." + number, began.plusDays(days), true));
            }
        }
        return new Project(new ProjectHistory("SIM", issues, versions), "1." + earlier, start, days);
    }

    /**
     * A team that ships each release, the last one too. Afterwards its users find bugs at a pace that is the team's own
     * habit, from a twentieth of its testing to all of it.
     */
    public static Project shipping(Random random) {
        Habits habits = Habits.any(random);
        int days = (int) (habits.days() * (0.6 + 0.4 * random.nextDouble()));
        int fieldDayEvery = random.nextBoolean() ? 1 : (int) logUniform(random, 2, 20);
        double daysToFix = logUniform(random, 2, 30);
        int earlier = random.nextInt(6);
        LocalDate start = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(7));
        List<Issue> issues = new ArrayList<>();
        List<Version> versions = new ArrayList<>();
        for (int number = 0; number <= earlier; number++) {
            LocalDate began = start.minusDays((long) (days + 14) * (earlier - number));
            SimulatedRelease tested = habits.release("1." + number, began, random);
            issues.addAll(tested.withDaysToFix(daysToFix * logUniform(random, 0.7, 1.4))
                    .withTesters(day -> day <= days
                            ? tested.testers().applyAsInt(day)
                            : (Math.floorMod(
                                                    Long.hashCode(day * 0x9E3779B97F4A7C15L),
                                                    fieldDayEvery * habits.testEvery())
                                            == 0
                                    ? habits.team()
                                    : 0))
                    .withNewBugs(day -> day <= days ? tested.newBugs().applyAsDouble(day) : 0)
                    .bugs("SIM", issues.size(), days + 365, random.nextLong()));
            versions.add(new Version("1." + number, began.plusDays(days), true));
        }
        return new Project(new ProjectHistory("SIM", issues, versions), "1." + earlier, start, days);
    }

    static List<TrainingCase> cases() {
        return Stream.of(
                        cases(SET, 400, 1, Habits::any),
                        cases(STEADY, 120, 2, random -> Habits.any(random).steady(1)),
                        cases(TEST_DAYS, 80, 3, random -> Habits.any(random).steady(7 * (1 + random.nextInt(4)))))
                .flatMap(List::stream)
                .toList();
    }

    private static List<TrainingCase> cases(String set, int teams, long seed, Function<Random, Habits> habits) {
        return IntStream.range(0, teams)
                .parallel()
                .mapToObj(number -> {
                    Random random = new Random(new Random(seed + 7919L * number).nextLong());
                    return cases(set, number % RealData.FOLDS, habits.apply(random), random);
                })
                .flatMap(List::stream)
                .toList();
    }

    private static List<TrainingCase> cases(String set, int fold, Habits habits, Random random) {
        Project made = project(habits, random.nextBoolean() ? 0 : 1 + random.nextInt(3), random);
        ProjectLog project = new ProjectLog(new ProjectView(
                made.history(),
                random.nextInt(5) == 0 ? RealData.SEVERE : RealData.ALL_BUGS,
                made.start().plusDays(2L * made.days() + Forecaster.REMAINING_DAYS)));
        ReleaseLog release = project.release(made.release());
        // Every team is seen at the same ages. Shares of each one's own length would make every young test a short one.
        return IntStream.range(0, AGES)
                .map(i -> (int) (YOUNGEST * Math.pow(AGE_STEP, i + random.nextDouble())))
                .filter(age -> age <= 1.6 * made.days())
                .map(age -> (int) made.start().toEpochDay() + age)
                .filter(day -> release.bugsOn(day) >= ProjectView.FEWEST_BUGS
                        // A team that has ended for good is forecast as if it would come back, which is no miss to
                        // learn from.
                        && (release.filedBetween(day - 28, project.today()) > 0))
                .mapToObj(day -> TrainingCase.of(
                        set, fold, project, release, day, 28, 91, Forecaster.REMAINING_DAYS, TrainingSet.LAST_DAYS))
                .toList();
    }

    static double logUniform(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
