package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.forecast.training.SimulatedTrains;
import dev.bugcast.forecast.training.SimulatedTrains.Habits;
import dev.bugcast.forecast.training.SimulatedTrains.Keeping;
import dev.bugcast.forecast.training.SimulatedTrains.Last;
import dev.bugcast.forecast.training.SimulatedTrains.Shape;
import dev.bugcast.forecast.training.SimulatedTrains.Train;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Simulated teams that tag nothing, at the gate on their ship day with the default criteria. */
class LessDataTest {
    private static final int TEAMS = 48;

    private static Train train(int seed, Keeping keeping, Last last) {
        return SimulatedTrains.of(
                new Habits(Shape.values()[seed % 4], keeping, 56, 0.1, 80, 0.2, 0.4, 0.2, 0.7, 0.2, 6),
                7,
                last,
                new Random(new Random(seed).nextLong()));
    }

    /** Before any ship day, a team fixes the top bugs that it knows of. */
    private static boolean ships(Train train, UnaryOperator<List<Issue>> change) {
        List<Issue> issues =
                Shipments.changed(change.apply(train.history().issues()), triage -> triage.withSeverity("Minor"));
        List<Version> versions = train.history().versions().stream()
                .map(version -> new Version(
                        version.name(),
                        version.releaseDate(),
                        version.releaseDate().isBefore(train.shipped())))
                .toList();
        return Forecaster.forecast(
                                new ProjectView(
                                        new ProjectHistory("SIM", issues, versions), train.rules(), train.shipped()),
                                train.release(),
                                ForecastOptions.DEFAULT)
                        .decision()
                        .verdict()
                == Decision.Verdict.SHIP;
    }

    private static long ships(
            int teams, Keeping keeping, Last last, BiFunction<Train, List<Issue>, List<Issue>> change) {
        return IntStream.range(0, teams)
                .parallel()
                .mapToObj(seed -> train(seed, keeping, last))
                .filter(train -> ships(train, issues -> change.apply(train, issues)))
                .count();
    }

    private static boolean isInTheLast(int days, Train train, Issue bug) {
        return LocalDate.ofInstant(bug.created(), ZoneOffset.UTC)
                .isAfter(train.shipped().minusDays(days));
    }

    @Test
    void anOrdinaryReleaseShipsThreeTimesInFour() {
        assertThat(ships(TEAMS, Keeping.DATES, Last.ORDINARY, (train, issues) -> issues))
                .isGreaterThanOrEqualTo(TEAMS * 3 / 4);
    }

    @ParameterizedTest
    @EnumSource
    void noWayOfKeepingReleasesLetsAnUntestedOneThrough(Keeping keeping) {
        assertThat(ships(
                        8,
                        keeping,
                        Last.ORDINARY,
                        (train, issues) -> issues.stream()
                                .filter(bug -> !isInTheLast(train.cycle(), train, bug))
                                .toList()))
                .isZero();
    }

    /** They name no version, and each is fixed at once. */
    @ParameterizedTest
    @EnumSource
    void norASurgeOfBugs(Keeping keeping) {
        assertThat(ships(
                        8,
                        keeping,
                        Last.ORDINARY,
                        (train, issues) -> Stream.concat(
                                        issues.stream(), IntStream.range(0, 150).mapToObj(i -> {
                                            Instant filed = train.shipped()
                                                    .minusDays(1 + i % 14)
                                                    .atTime(9, 0)
                                                    .toInstant(ZoneOffset.UTC);
                                            return new Issue(
                                                    "SIM-9" + (1000 + i),
                                                    "Bug",
                                                    Issue.Role.BUG,
                                                    filed,
                                                    Person.named("tester-" + i % 6),
                                                    null,
                                                    new Triage(
                                                            "Major",
                                                            "Fixed",
                                                            filed.plusSeconds(60),
                                                            List.of(),
                                                            List.of()),
                                                    List.of(),
                                                    List.of());
                                        }))
                                .toList()))
                .isZero();
    }
}
