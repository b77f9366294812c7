package dev.bugcast.forecast.training;

import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Simulated teams on a release train. They differ in its rhythm, in when they test, and in how alike their releases
 * are.
 */
public final class SimulatedTrains {
    static final String SET = "simulated train";

    private SimulatedTrains() {}

    /** When in a cycle its bugs are found. */
    public enum Shape {
        /** Most at the start, on frozen code. */
        FADING,
        /** In a test phase that starts late and dies down. */
        HUMP,
        /** All the time. */
        FLAT,
        /** More and more until the last day. */
        RUSH;

        /** The share of the bugs that is in by a share of the cycle. */
        double by(double time, double peak) {
            DoubleUnaryOperator sum = switch (this) {
                case FADING -> t -> -Math.exp(-(1 + 4 * peak) * t);
                case HUMP -> t -> 0.15 * t + 1 / (1 + Math.exp((peak - t) * 12));
                case FLAT -> t -> t;
                case RUSH -> t -> Math.exp(4 * peak * t);
            };
            return (sum.applyAsDouble(time) - sum.applyAsDouble(0)) / (sum.applyAsDouble(1) - sum.applyAsDouble(0));
        }
    }

    /** How the bugs name their release. */
    public enum Keeping {
        VERSIONS,
        DATES_AND_MARKS,
        DATES
    }

    /** What is special about the last release. */
    public enum Last {
        ORDINARY,
        /** It has three times the bugs, in test and afterwards. */
        BAD,
        SMALL,
        /** It ships after two thirds of its cycle, and the rest of its bugs escape. */
        RUSHED
    }

    /**
     * A team's habits. Each scatter is the standard deviation of a logarithm.
     *
     * @param gap the usual days between two releases
     * @param escapes the usual escapes for each bug that testing finds
     * @param coupling the power of a release's size by which its escapes grow
     */
    public record Habits(
            Shape shape,
            Keeping keeping,
            int gap,
            double gapScatter,
            double bugs,
            double sizeScatter,
            double escapes,
            double escapeScatter,
            double coupling,
            double bursts,
            int people) {
        public static Habits any(Random random) {
            return new Habits(
                    Shape.values()[random.nextInt(Shape.values().length)],
                    Keeping.values()[List.of(0, 0, 1, 1, 2).get(random.nextInt(5))],
                    (int) logUniform(random, 14, 180),
                    0.3 * random.nextDouble(),
                    logUniform(random, 8, 400),
                    logUniform(random, 0.08, 0.7),
                    logUniform(random, 0.03, 0.8),
                    logUniform(random, 0.08, 0.6),
                    random.nextDouble(),
                    random.nextInt(3) == 0 ? 0 : 0.7 * random.nextDouble(),
                    random.nextInt(4) == 0 ? 0 : 2 + random.nextInt(20));
        }
    }

    /** A train whose last release is {@code release}, with the rules that read it. */
    public record Train(ProjectHistory history, CountingRules rules, String release, LocalDate shipped, int cycle) {
        public ProjectView on(LocalDate day) {
            return new ProjectView(history, rules, day);
        }
    }

    public static Train any(Random random) {
        return of(
                Habits.any(random),
                1 + random.nextInt(8),
                random.nextInt(4) > 0 ? Last.ORDINARY : Last.values()[1 + random.nextInt(3)],
                random);
    }

    /** One more release follows the last, to end its time in production. */
    public static Train of(Habits habits, int earlier, Last last, Random random) {
        SimulatedBugs bugs = new SimulatedBugs(random, logUniform(random, 2, 20), habits.people());
        List<Version> versions = new ArrayList<>();
        LocalDate start = LocalDate.of(2020, 1, 1).plusDays(random.nextInt(7));
        double peak = 0.4 + 0.4 * random.nextDouble();
        double trend = habits.sizeScatter() * 0.2 * random.nextGaussian();
        int[] cycles = IntStream.rangeClosed(0, earlier + 2)
                .map(i -> (int) Math.max(7, habits.gap() * Math.exp(habits.gapScatter() * random.nextGaussian())))
                .toArray();
        for (int number = 0; number <= earlier + 1; number++) {
            Last kind = number == earlier ? last : Last.ORDINARY;
            int days = kind == Last.RUSHED ? cycles[number] * 2 / 3 : cycles[number];
            double size = Math.exp(trend * number + habits.sizeScatter() * random.nextGaussian());
            double special = kind == Last.BAD ? 3 : (kind == Last.SMALL ? 1.0 / 3 : 1);
            double ownPeak = peak + 0.06 * random.nextGaussian();
            double found = habits.bugs() * size * special;
            List<String> tag = habits.keeping() == Keeping.VERSIONS ? List.of("1." + number) : List.of();
            double week = 1;
            for (int day = 0; day < days; day++) {
                week = day % 7 == 0 ? Math.exp(habits.bursts() * (random.nextGaussian() - habits.bursts() / 2)) : week;
                double share = habits.shape().by((day + 1.0) / cycles[number], ownPeak)
                        - habits.shape().by((double) day / cycles[number], ownPeak);
                bugs.file(start.plusDays(day + 1), week * found * share, tag, false);
            }
            start = start.plusDays(days);
            versions.add(new Version("1." + number, start, true));
            double escapes = habits.bugs()
                            * habits.escapes()
                            * special
                            * Math.pow(size, habits.coupling())
                            * Math.exp(habits.escapeScatter() * random.nextGaussian())
                    + 0.7 * found * (1 - habits.shape().by((double) days / cycles[number], ownPeak));
            for (int day = 0; day < (habits.keeping() == Keeping.VERSIONS ? 120 : cycles[number + 1]); day++) {
                bugs.file(
                        start.plusDays(day + 1),
                        escapes * Math.exp(-day / 35.0) / 35,
                        tag,
                        habits.keeping() == Keeping.DATES_AND_MARKS);
            }
        }
        Version own = versions.get(earlier);
        return new Train(
                new ProjectHistory("SIM", bugs.issues(), versions),
                habits.keeping() == Keeping.VERSIONS ? RealData.ALL_BUGS : RealData.BY_DATE,
                own.name(),
                own.releaseDate(),
                (int) ChronoUnit.DAYS.between(versions.get(earlier - 1).releaseDate(), own.releaseDate()));
    }

    private static double logUniform(Random random, double low, double high) {
        return SimulatedTeams.logUniform(random, low, high);
    }
}
