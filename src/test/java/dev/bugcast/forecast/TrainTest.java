package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.training.SimulatedTrains;
import dev.bugcast.forecast.training.SimulatedTrains.Habits;
import dev.bugcast.forecast.training.SimulatedTrains.Keeping;
import dev.bugcast.forecast.training.SimulatedTrains.Last;
import dev.bugcast.forecast.training.SimulatedTrains.Shape;
import dev.bugcast.forecast.training.SimulatedTrains.Train;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Teams whose releases are alike, on seeds that no constant was learned from. */
class TrainTest {
    private static final ShipPolicy USUAL_ESCAPES = Shipments.policy(Shipments.escapes(null));

    private static Train train(int seed, Keeping keeping, Last last) {
        Habits habits = new Habits(Shape.values()[seed % 4], keeping, 56, 0.1, 80, 0.2, 0.4, 0.2, 0.7, 0.2, 6);
        return SimulatedTrains.of(habits, 7, last, new Random(new Random(77 + seed).nextLong()));
    }

    private static DatedForecast before(Train train, int lead) {
        return Forecaster.forecast(
                train.on(train.shipped().minusDays(lead)),
                train.release(),
                new ForecastOptions(
                        TimePause.DEFAULT,
                        ReleaseRule.DEFAULT,
                        8,
                        List.of(lead),
                        List.of(),
                        USUAL_ESCAPES,
                        ShipQuestion.NONE));
    }

    private static long shipsOf(int trains, Keeping keeping, Last last) {
        return IntStream.range(0, trains)
                .parallel()
                .filter(seed -> before(train(seed, keeping, last), 2).decision().verdict() == Decision.Verdict.SHIP)
                .count();
    }

    /**
     * What is bad is the simulation's own truth, and a `ship` may be wrong one time in five, which is what its 80%
     * allows.
     */
    @ParameterizedTest
    @EnumSource
    void mostOrdinaryReleasesShipAndFewBadOrRushedOnesDo(Keeping keeping) {
        assertThat(shipsOf(20, keeping, Last.ORDINARY)).isGreaterThanOrEqualTo(13);
        assertThat(shipsOf(20, keeping, Last.BAD))
                .as("with three times the bugs")
                .isLessThanOrEqualTo(4);
        assertThat(shipsOf(20, keeping, Last.RUSHED))
                .as("after two thirds of the cycle")
                .isLessThanOrEqualTo(4);
    }

    @Test
    void theEarlierReleasesGiveRangesThatHoldAndAreOfUse() {
        record Night(Range said, long truth) {}
        List<Night> nights = IntStream.range(0, 24)
                .parallel()
                .boxed()
                .flatMap(seed -> {
                    Train train = train(seed, Keeping.DATES_AND_MARKS, Last.ORDINARY);
                    DatedForecast forecast = before(train, 21);
                    ShipDay day = forecast.planned().figures();
                    assertThat(forecast.next().get(0).bugs())
                            .as("one figure for one stretch of days")
                            .isEqualTo(day.newBugs());
                    LocalDate next = train.history().versions().get(8).releaseDate();
                    return Stream.of(
                            new Night(day.newBugs(), count(train, forecast.asOf(), train.shipped(), false)),
                            new Night(day.escapes(), count(train, train.shipped(), next, true)));
                })
                .toList();

        assertThat(nights.stream()
                        .filter(night -> night.said().holds(night.truth()))
                        .count())
                .isGreaterThanOrEqualTo(36);
        assertThat(Histories.median(nights.stream()
                        .mapToDouble(night ->
                                (night.said().p90() + 1.0) / (night.said().p10() + 1))))
                .isLessThan(4);
    }

    private static long count(Train train, LocalDate after, LocalDate until, boolean production) {
        return train.history().issues().stream()
                .filter(bug -> bug.triage().production() == production)
                .map(bug -> LocalDate.ofInstant(bug.created(), ZoneOffset.UTC))
                .filter(day -> day.isAfter(after) && !day.isAfter(until))
                .count();
    }
}
