package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.FLAT;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.bugs;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.project;
import static dev.bugcast.forecast.Histories.view;
import static dev.bugcast.forecast.Histories.warns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.forecast.training.SimulatedTeams;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary situations that must not pass for a finished test. Each project has an earlier release beside 1.0. */
class FalseReadyTest {
    private static final List<Issue> EARLIER =
            SimulatedRelease.of("0.9", START.minusDays(300), 150, 0.008, 4).bugs("OLD", 1, 200, 1);
    private static final List<Version> SHIPPED = List.of(new Version("0.9", START.minusDays(150), true));

    private static Stream<List<Version>> withAndWithoutShipDates() {
        return Stream.of(SHIPPED, List.of());
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0", "0.9, 1", "0.9, 40", "1.1, 1", "1.1, 4", "Aurora, 1"})
    void bugsOnAnotherVersionDoNotTurnAStoppedTestIntoAFinishedOne(String other, int bugs) {
        withAndWithoutShipDates().forEach(versions -> {
            ProjectHistory history = project(
                    versions,
                    EARLIER,
                    bugs("1.0", 49, i -> i * 90 / 48, i -> "user-" + i % 20),
                    bugs(other, bugs, i -> 130 + i, i -> "customer-" + i));
            DatedForecast forecast = forecast(history, 90 + 85);

            assertThat(warns(forecast, Warning.Kind.TESTING_STOPPED)).isTrue();
            assertThat(forecast.status()).isEqualTo(Status.GROWING);
            assertThat(forecast.chanceReady()).isLessThan(0.2);
        });
    }

    @Test
    void aVersionThatAwaitsShippingIsNotFinishedByWorkOnTheNextOne() {
        List<Issue> own = bugs("1.0", 49, i -> i * 90 / 48, i -> "user-" + i % 20);
        List<Issue> next = bugs("1.1", 60, i -> 100 + i, i -> "user-" + i % 20);
        List<Version> out = List.of(SHIPPED.get(0), new Version("1.0", START.plusDays(90), true));

        assertThat(forecast(project(SHIPPED, EARLIER, own, next), 400).status()).isEqualTo(Status.GROWING);
        assertThat(forecast(project(out, EARLIER, own, next), 400).status()).isEqualTo(Status.READY);
    }

    @ParameterizedTest
    @CsvSource({"19, 21, 0", "20, 21, 0", "20, 21, 1", "60, 14, 1", "150, 30, 0"})
    void testDaysThatComeAgainAreNoImports(int size, int apart, int trickle) {
        int days = 6 * apart;
        ProjectHistory history = project(
                SHIPPED,
                EARLIER,
                bugs("1.0", 7 * size, i -> i / size * apart, i -> "tester-" + i % 5),
                bugs("1.0", trickle * days / 3, i -> 3 * i + 1, i -> "tester-" + i % 5));

        for (int day = days; day < days + apart; day += 4) {
            DatedForecast forecast = forecast(history, day);
            assertThat(warns(forecast, Warning.Kind.BULK_IMPORT)).isFalse();
            assertThat(forecast.status()).isEqualTo(Status.GROWING);
        }
    }

    @ParameterizedTest
    @CsvSource({"-30, 1", "0, 1", "45, 1", "90, 1", "0, 4", "45, 4"})
    void importedBugsCountTowardNoRule(int day, int daysLong) {
        List<Issue> tested = FLAT.bugs("SIM", 1, 91, 1);
        ProjectHistory plain = project(SHIPPED, EARLIER, tested);
        ProjectHistory imported =
                project(SHIPPED, EARLIER, tested, bugs("1.0", 1000, i -> day + i % daysLong, i -> "former-" + i % 70));

        DatedForecast forecast = forecast(imported, 90);
        assertThat(forecast.found()).isEqualTo(forecast(plain, 90).found() + 1000);
        assertThat(forecast.status()).isEqualTo(Status.GROWING);
        assertThat(forecast.chanceReady()).isCloseTo(forecast(plain, 90).chanceReady(), within(0.05));
        assertThat(forecast(imported, 90, new ReleaseRule.FieldRate(3e-4, 50))
                        .rareBugs()
                        .mayStop())
                .isFalse();
    }

    @Test
    void aFewBugsOfAProjectWideImportAreImportedToo() {
        ProjectHistory history = project(
                SHIPPED,
                EARLIER,
                FLAT.bugs("SIM", 1, 91, 1),
                bugs("0.9", 900, i -> 89, i -> "importer"),
                bugs("1.0", 15, i -> 89, i -> "importer"));

        assertThat(warns(forecast(history, 90), Warning.Kind.BULK_IMPORT)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2.4-rc1", "2.4 Beta 2", "2.4.0-RC.3", "2.4b1", "2.4 (build 512)", "2.4-M3", "iOS 17 app 2.4"})
    void aPreviewIsForecastLikeTheVersionItLeadsTo(String name) {
        Function<String, Range> remaining = release -> Forecaster.forecast(
                        view(
                                project(
                                        SHIPPED,
                                        EARLIER,
                                        SimulatedRelease.of(release, START, 400, 0.005, 4)
                                                .bugs("SIM", 1, 61, 1)),
                                60),
                        release,
                        ForecastOptions.DEFAULT)
                .remaining();

        assertThat(remaining.apply(name)).isEqualTo(remaining.apply("2.4")).isNotEqualTo(remaining.apply("2.4.1"));
    }

    @Test
    void aShippedPreviewNeitherPatchesNorOvertakesItsVersion() {
        List<Issue> tested = FADING.bugs("SIM", 1, 61, 1);
        List<Version> withPreview = List.of(SHIPPED.get(0), new Version("1.0-rc2", START.plusDays(40), true));

        assertThat(forecast(project(withPreview, EARLIER, tested), 60).remaining())
                .isEqualTo(forecast(project(SHIPPED, EARLIER, tested), 60).remaining());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 40})
    void ageAloneMakesNeitherAProjectNorAnEndlessVersionReady(int releases) {
        int days = 20 * 365;
        List<Issue> issues = IntStream.range(0, releases)
                .mapToObj(release -> bugs(
                        "1." + release,
                        days / 2 / releases,
                        i -> release * days / releases + 2 * i,
                        i -> "tester-" + i % 3))
                .flatMap(List::stream)
                .toList();
        ProjectView view = view(project(List.of(), issues), days - 45);
        DatedForecast whole = Forecaster.forecast(view, null, ForecastOptions.DEFAULT);

        assertThat(whole.status()).isEqualTo(Status.GROWING);
        assertThat(whole.releaseDate()).isEqualTo(new When<LocalDate>(null, null, null));
        assertThat(whole.next().get(0).bugs().holds(14)).isTrue();
        assertThat(warns(whole, Warning.Kind.WHOLE_PROJECT)).isTrue();
        assertThat(Forecaster.forecast(view, "1." + (releases - 1), ForecastOptions.DEFAULT)
                        .status())
                .isEqualTo(Status.GROWING);
    }

    @Test
    void aProjectOfSeveralReleasesIsNeverReadyButAFileOfOneIs() {
        List<Issue> finished = FADING.bugs("SIM", 1, 300, 1);

        assertThat(Forecaster.forecast(view(project(SHIPPED, EARLIER, finished), 280), null, ForecastOptions.DEFAULT)
                        .status())
                .isNotEqualTo(Status.READY);
        assertThat(Forecaster.forecast(view(project(List.of(), finished), 280), null, ForecastOptions.DEFAULT)
                        .status())
                .isEqualTo(Status.READY);
    }

    @Test
    void readyComesWithAChanceThatComesTrue() {
        record Claim(double chance, boolean wasTrue) {}
        List<Claim> claims = IntStream.range(0, 150)
                .parallel()
                .mapToObj(team -> {
                    Random random = new Random(new Random(5000 + team).nextLong());
                    SimulatedTeams.Project made = SimulatedTeams.project(SimulatedTeams.Habits.any(random), 0, random);
                    LocalDate day = made.start().plusDays((long) (made.days() * (0.8 + 0.6 * random.nextDouble())));
                    DatedForecast forecast = Forecaster.forecast(
                            new ProjectView(made.history(), Fixtures.BY_VERSIONS, day),
                            made.release(),
                            ForecastOptions.DEFAULT);
                    long later = filed(made.history(), made.release(), day, 730);
                    return forecast.status() == Status.READY
                            ? Stream.of(new Claim(forecast.chanceReady(), 9 * later <= forecast.found()))
                            : Stream.<Claim>empty();
                })
                .flatMap(own -> own)
                .toList();

        assertThat(claims).hasSizeGreaterThan(25).allMatch(claim -> claim.chance() >= 0.5);
        assertThat((double) claims.stream().filter(Claim::wasTrue).count() / claims.size())
                .isCloseTo(claims.stream().mapToDouble(Claim::chance).sum() / claims.size(), within(0.2));
    }
}
