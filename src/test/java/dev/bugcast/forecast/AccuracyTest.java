package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.median;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.training.SimulatedTeams;
import dev.bugcast.forecast.training.SimulatedTeams.Habits;
import dev.bugcast.history.ProjectView;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Ranges against the truth of simulated teams, over the whole life of a release. The seeds are not those that the
 * constants were learned from. Too wide a range fails as surely as too narrow a one.
 */
class AccuracyTest {
    private static final int TEAMS = 40;
    private static final int NIGHTS = 5;

    /**
     * A forecast, and beside it a plain one that anybody could make: the last four weeks go on, give or take a half.
     */
    private record Night(int stage, int horizon, Range said, Range plain, long truth) {}

    private static final List<Integer> HORIZONS = List.of(28, 91, 730);

    /** At every horizon. */
    private static List<Night> nights(Function<Random, Habits> habits) {
        return IntStream.range(0, TEAMS)
                .parallel()
                .mapToObj(team -> {
                    Random random = new Random(new Random(1000 + team).nextLong());
                    SimulatedTeams.Project made = SimulatedTeams.project(habits.apply(random), team % 3, random);
                    return IntStream.range(0, NIGHTS).boxed().flatMap(stage -> night(made, stage));
                })
                .flatMap(own -> own)
                .toList();
    }

    private static Stream<Night> night(SimulatedTeams.Project made, int stage) {
        LocalDate day = made.start().plusDays(made.days() * (2L * stage + 1) / (2 * NIGHTS));
        ProjectView view = new ProjectView(made.history(), Fixtures.BY_VERSIONS, day);
        Futures futures = Prediction.of(new ProjectLog(view), made.release(), TimePause.DEFAULT, new ReplayCache())
                .futures();
        return HORIZONS.stream()
                .filter(horizon -> filed(made.history(), made.release(), day.minusYears(9), 9 * 365) >= 10)
                .map(horizon -> {
                    double expected =
                            filed(made.history(), made.release(), day.minusDays(28), 28) * Math.min(horizon, 91) / 28.0;
                    return new Night(
                            stage,
                            horizon,
                            futures.next(horizon).bugs(),
                            new Range(Math.round(expected / 2), Math.round(expected), Math.round(expected * 1.5)),
                            filed(made.history(), made.release(), day, horizon));
                });
    }

    private static double loss(List<Night> nights, Function<Night, Range> source) {
        double sum = 0;
        for (Night night : nights) {
            Range range = source.apply(night);
            long[] said = {range.p10(), range.p50(), range.p90()};
            for (int i = 0; i < 3; i++) {
                double miss = Math.log1p(night.truth()) - Math.log1p(said[i]);
                sum += Math.abs(miss) * (miss > 0 ? 0.1 + 0.4 * i : 0.9 - 0.4 * i);
            }
        }
        return sum / 3 / nights.size();
    }

    private static double share(List<Night> nights, Predicate<Night> which) {
        return (double) nights.stream().filter(which).count() / nights.size();
    }

    @Test
    void teamsWithBurstsNewCodeAndAbruptEndsFallInsideEightTimesInTen() {
        assertThat(nights(Habits::any).stream().collect(Collectors.groupingBy(Night::horizon)))
                .hasSize(3)
                .allSatisfy((horizon, nights) -> assertHonest(nights));
    }

    private static void assertHonest(List<Night> nights) {

        // 40 teams give a standard error of about 4 points. Whole bugs make a range hold a little more than it says.
        assertThat(share(nights, night -> night.said().holds(night.truth()))).isBetween(0.72, 0.92);
        assertThat(share(nights, night -> night.truth() < night.said().p10())).isBetween(0.02, 0.18);
        assertThat(share(nights, night -> night.truth() > night.said().p90())).isBetween(0.02, 0.18);
        assertThat(loss(nights, Night::said)).isLessThan(0.85 * loss(nights, Night::plain));
    }

    @Test
    void onFrozenCodeTheMiddleGuessIsNeverFarOffAndTheRangeIsOfUse() {
        List<Night> nights = nights(random -> new Habits(60, 5, 400, 0.15, 0, 0, 0, 100, 1)).stream()
                .filter(night -> night.horizon() == 730)
                .toList();

        for (int stage = 0; stage < NIGHTS; stage++) {
            int now = stage;
            // In its first weeks, a long test cannot be told from a short one.
            double factor = stage == 0 ? 2 : 1.6;
            List<Night> own =
                    nights.stream().filter(night -> night.stage() == now).toList();
            assertThat(median(own.stream()
                            .mapToDouble(night -> (double) night.said().p50() / night.truth())))
                    .as("stage " + stage)
                    .isBetween(1 / factor, factor);
        }
        assertThat(share(nights, night -> night.said().holds(night.truth()))).isGreaterThan(0.8);
        assertThat(loss(nights, Night::said)).isLessThan(0.2).isLessThan(loss(nights, Night::plain));
        // That loss would let through a range from a tenth of the truth to ten times it, whose ends lie a hundredfold
        // apart.
        assertThat(median(nights.stream()
                        .mapToDouble(night ->
                                (night.said().p90() + 1.0) / (night.said().p10() + 1))))
                .isLessThan(10);
    }

    @Test
    void whatRemainsMovesLittleFromWeekToWeek() {
        double[] swings = IntStream.range(0, 12)
                .parallel()
                .mapToObj(seed -> history(FADING.withBursts(0.3), seed))
                .flatMapToDouble(history -> {
                    List<DatedForecast> weeks = IntStream.range(0, 7)
                            .mapToObj(week -> forecast(history, 60 + 7 * week))
                            .toList();
                    return IntStream.range(1, weeks.size()).mapToDouble(week -> {
                        DatedForecast before = weeks.get(week - 1);
                        DatedForecast after = weeks.get(week);
                        long moved = after.remaining().p50()
                                + after.found()
                                - before.found()
                                - before.remaining().p50();
                        return Math.abs((double) moved) / before.remaining().p50();
                    });
                })
                .toArray();

        assertThat(median(DoubleStream.of(swings))).isLessThan(0.2);
    }
}
