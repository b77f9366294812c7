package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.FLAT;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.median;
import static dev.bugcast.forecast.Histories.view;
import static dev.bugcast.forecast.Histories.warns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fit;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Version;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Forecasts of simulated projects, whose truth is known. A check over many seeds allows the misses that chance must
 * bring.
 */
class ForecasterTest {
    private static final int SEEDS = 30;

    private static List<DatedForecast> forecasts(SimulatedRelease release, int day) {
        return IntStream.range(0, SEEDS)
                .parallel()
                .mapToObj(seed -> forecast(history(release, seed), day))
                .toList();
    }

    /** The median, over seeds, of the forecast's remaining bugs over the true number. */
    private static double ratioToTruth(SimulatedRelease release, int day) {
        return median(IntStream.range(0, SEEDS)
                .parallel()
                .mapToObj(seed -> history(release, seed))
                .mapToDouble(
                        history -> (double) forecast(history, day).remaining().p50()
                                / filed(history, "1.0", START.plusDays(day), 730)));
    }

    @Test
    void aFlatOrRisingRateIsGrowing() {
        assertThat(forecasts(FLAT, 90))
                .filteredOn(forecast -> forecast.status() != Status.GROWING)
                .hasSizeLessThanOrEqualTo(2);
        assertThat(forecasts(FLAT.withLearning(200), 120)).allMatch(forecast -> forecast.status() == Status.GROWING);
    }

    @Test
    void aFlatRateThatMeetsTheRuleIsReady() {
        assertThat(forecast(history(FLAT, 1), 90, new ReleaseRule.BugsPerWeekAtMost(40))
                        .status())
                .isEqualTo(Status.READY);
    }

    @Test
    void aFallingRateConvergesAndAtLastIsReady() {
        assertThat(forecasts(FADING, 90))
                .filteredOn(forecast -> forecast.status() == Status.CONVERGING)
                .hasSizeGreaterThanOrEqualTo(26);
        assertThat(forecasts(FADING, 260))
                .filteredOn(forecast ->
                        forecast.status() == Status.READY && forecast.asOf().equals(forecast.likelyDate()))
                .hasSizeGreaterThanOrEqualTo(28);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 45, 400})
    void silenceBecauseNobodyIsTestingIsNotConvergence(int idleDays) {
        ProjectHistory stopped = new ProjectHistory(
                "SIM",
                FADING.withTesters(day -> day < 47 ? 4 : 0).bugs("SIM", 1, 1000, 1).stream()
                        .map(bug -> Fixtures.knownBy(bug, START.plusDays(46)))
                        .toList(),
                List.of());
        DatedForecast atTheStop = forecast(stopped, 46);

        DatedForecast later = forecast(stopped, 46 + idleDays);

        assertThat(warns(atTheStop, Warning.Kind.TESTING_STOPPED)).isFalse();
        assertThat(later.warnings()).anyMatch(warning -> warning.message().startsWith("Testing has stopped"));
        assertThat(later.status()).isEqualTo(atTheStop.status()).isNotEqualTo(Status.READY);
        assertThat((double) later.remaining().p50())
                .isCloseTo(
                        atTheStop.remaining().p50(),
                        within(0.15 * atTheStop.remaining().p50()));
        assertThat(later.likelyDate()).isAfter(atTheStop.likelyDate().plusDays(idleDays - 7));
    }

    @Test
    void developersWhoGoOnFixingDoNotHideThatTestingStopped() {
        assertThat(forecasts(FADING.withTesters(day -> day < 47 ? 4 : 0), 75))
                .allMatch(
                        forecast -> warns(forecast, Warning.Kind.TESTING_STOPPED) && forecast.status() != Status.READY);
        assertThat(forecasts(FLAT.withTesters(day -> day < 61 ? 4 : 0), 80))
                .filteredOn(forecast -> forecast.status() != Status.GROWING)
                .hasSizeLessThanOrEqualTo(2);
    }

    @Test
    void aHolidayIsNoSlowDown() {
        assertThat(forecasts(FLAT.withTesters(day -> day >= 70 && day < 91 ? 0 : 4), 95))
                .filteredOn(forecast -> forecast.status() != Status.GROWING)
                .hasSizeLessThanOrEqualTo(3);
        assertThat(ratioToTruth(FADING.withTesters(day -> day >= 77 && day < 91 ? 0 : 4), 95)
                        / ratioToTruth(FADING, 81))
                .isBetween(0.75, 1.33);
    }

    @Test
    void twiceTheTestersFindBugsFasterButMakeNoMoreOfThem() {
        SimulatedRelease doubled = FADING.withTesters(day -> day < 70 ? 4 : 8);

        assertThat(ratioToTruth(doubled, 95) / ratioToTruth(FADING, 95)).isBetween(0.67, 1.5);
        assertThat(forecasts(doubled, 95))
                .filteredOn(forecast -> warns(forecast, Warning.Kind.PACE_CHANGED))
                .hasSizeGreaterThanOrEqualTo(25);
        assertThat(forecasts(FADING, 95))
                .filteredOn(forecast -> !forecast.warnings().isEmpty())
                .hasSizeLessThanOrEqualTo(4);
    }

    @Test
    void halfTheTestersAreNoSlowDown() {
        assertThat(forecasts(FLAT.withTesters(day -> day < 70 ? 12 : 5), 100))
                .filteredOn(forecast -> forecast.status() != Status.GROWING)
                .hasSizeLessThanOrEqualTo(6);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30, 87})
    void aBulkImportIsFlaggedAndKeptOutOfTheTrend(int day) {
        ProjectHistory plain = history(FADING, 2);
        List<Issue> imported =
                SimulatedRelease.of("1.0", START.plusDays(day), 300, 50, 1).bugs("SIM", 5000, 1, 1).stream()
                        .map(bug -> Fixtures.knownBy(bug, START.plusDays(day)))
                        .toList();

        DatedForecast forecast = forecast(
                new ProjectHistory(
                        "SIM",
                        Stream.concat(plain.issues().stream(), imported.stream())
                                .toList(),
                        List.of()),
                90);

        assertThat(warns(forecast, Warning.Kind.BULK_IMPORT)).isTrue();
        double ratio = (double) forecast.remaining().p50()
                / forecast(plain, 90).remaining().p50();
        if (day > 90 - 21) {
            assertThat(ratio)
                    .as("a burst of the last three weeks counts in full")
                    .isGreaterThan(1.33);
        } else {
            assertThat(ratio).isBetween(0.75, 1.33);
        }
    }

    @Test
    void minorBugsAreEvidenceThatCriticalOnesHaveRunOut() {
        List<Issue> bugs = history(FLAT, 1).issues().stream()
                .filter(bug -> !bug.triage().severity().equals("Critical")
                        || bug.created()
                                .isBefore(START.plusDays(60)
                                        .atStartOfDay(ZoneOffset.UTC)
                                        .toInstant()))
                .toList();
        CountingRules usual = Fixtures.BY_VERSIONS;
        CountingRules critical = new CountingRules(
                usual.releaseField(), List.of("critical"), List.of(), usual.effortFrom(), List.of(), usual.zone());

        DatedForecast forecast = Forecaster.forecast(
                new ProjectView(new ProjectHistory("SIM", bugs, List.of()), critical, START.plusDays(200)),
                "1.0",
                ForecastOptions.DEFAULT);

        assertThat(forecast.status()).isEqualTo(Status.READY);
        assertThat(forecast.warnings()).isEmpty();
    }

    @Test
    void aStricterRuleIsNeverMetSooner() {
        ProjectHistory history = history(FADING, 3);

        Stream.of(
                        List.of(new ReleaseRule.FoundShare(0.85), new ReleaseRule.FoundShare(0.95)),
                        List.of(new ReleaseRule.RemainingAtMost(30), new ReleaseRule.RemainingAtMost(5)),
                        List.of(new ReleaseRule.BugsPerWeekAtMost(4), new ReleaseRule.BugsPerWeekAtMost(1)))
                .forEach(pair -> assertThat(forecast(history, 100, pair.get(0)).likelyDate())
                        .isAfter(START.plusDays(100))
                        .isBefore(forecast(history, 100, pair.get(1)).likelyDate()));
    }

    @Test
    void theOpenBugsOnTheDateAreInRange() {
        long held = IntStream.range(0, SEEDS)
                .filter(seed -> {
                    ProjectHistory history = history(FADING, seed);
                    DatedForecast forecast = forecast(history, 100, new ReleaseRule.RemainingAtMost(60));
                    return forecast.openAtRelease()
                            .holds(view(history, 0).on(forecast.likelyDate()).release("1.0").bugs().stream()
                                    .filter(bug -> bug.resolved() == null)
                                    .count());
                })
                .count();

        assertThat(held).isGreaterThanOrEqualTo(22);
    }

    @Test
    void aPlannedDateFeedsNothingButItsOwnChanceAndAnOverdueVersionHasNotShipped() {
        List<Issue> issues = history(FADING, 1).issues();
        Function<Version, DatedForecast> with =
                version -> forecast(new ProjectHistory("SIM", issues, List.of(version)), 90);
        DatedForecast soon = with.apply(new Version("1.0", START.plusDays(100), true));
        DatedForecast late = with.apply(new Version("1.0", START.plusDays(500), false));
        DatedForecast overdue = with.apply(new Version("1.0", START.plusDays(80), false));

        assertThat(Stream.of(late, overdue))
                .allMatch(other -> other.releaseDate().equals(soon.releaseDate()) && !other.settles());
        assertThat(soon.planned().chanceReady()).isLessThan(0.3);
        assertThat(late.planned().chanceReady()).isGreaterThan(0.7);
        assertThat(overdue.planned()).isNull();
        assertThat(with.apply(new Version("1.0", START.plusDays(80), true)).settles())
                .isTrue();
    }

    @Test
    void autoPicksThePauseWithTheLeastSquaredError() {
        ProjectView view = view(history(FADING.withTesters(day -> day % 30 < 12 ? 0 : 4), 1), 110);
        ToDoubleFunction<TimePause> sse = pause -> ((Fit) Forecaster.forecast(
                                view, "1.0", new ForecastOptions(pause, ReleaseRule.DEFAULT, 8, List.of(28), List.of()))
                        .fits()
                        .outcomes()
                        .get(0))
                .statistics()
                .sse();

        assertThat(sse.applyAsDouble(TimePause.AUTO))
                .isEqualTo(TimePause.CANDIDATES.stream().mapToDouble(sse).min().orElseThrow());
    }

    @Property(seed = "8", tries = 30)
    void neitherTheOrderOfRecordsNorAnythingLaterMatters(
            @ForAll @IntRange(max = 300) int day, @ForAll @IntRange(max = 300) int hidden, @ForAll Random random) {
        ProjectHistory whole = new ProjectHistory(
                "SIM",
                history(SimulatedRelease.of("1.0", START, hidden, 0.005, 4), random.nextLong())
                        .issues(),
                List.of(new Version("1.0", null, false)));
        List<Issue> known = whole.issues().stream()
                .filter(bug ->
                        !LocalDate.ofInstant(bug.created(), ZoneOffset.UTC).isAfter(START.plusDays(day)))
                .map(bug -> Fixtures.knownBy(bug, START.plusDays(day)))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(known, random);

        DatedForecast forecast = forecast(whole, day);

        assertThat(forecast(new ProjectHistory("SIM", known, whole.versions()), day))
                .isEqualTo(forecast);
        assertThat(forecast.remaining() == null).isEqualTo(forecast.found() < 10);
        assertThat(forecast.next().stream().map(next -> next.bugs().p50()).toList())
                .isSorted();
        assertThat(forecast.next())
                .allMatch(next -> next.bugs().p10() <= next.bugs().p50()
                        && next.bugs().p50() <= next.bugs().p90());
    }
}
