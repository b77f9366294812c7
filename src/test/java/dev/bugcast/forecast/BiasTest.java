package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.median;
import static dev.bugcast.forecast.Histories.project;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.AdvancedGoel;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.sandbox.SimulatedRelease;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A day that has only begun is no day without bugs, and the field rate's middle date is a true median. */
class BiasTest {
    private static final int SEEDS = 30;

    /** As a run at that hour sees the project. The simulated testers start at nine. */
    private static DatedForecast at(ProjectHistory history, int day, int hour) {
        Instant now = START.plusDays(day).atTime(hour, 0).toInstant(ZoneOffset.UTC);
        List<Issue> known = history.issues().stream()
                .filter(issue -> issue.created().isBefore(now))
                .map(issue -> Fixtures.knownBy(issue, START.plusDays(hour < 9 ? day - 1 : day)))
                .toList();
        return Forecaster.forecast(
                new ProjectView(project(List.of(), known), Fixtures.BY_VERSIONS, START.plusDays(day), now),
                "1.0",
                ForecastOptions.DEFAULT);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 44, 63, 86})
    void aRunAtTwoInTheMorningSaysWhatTheEveningBeforeDid(int day) {
        double ratio = median(IntStream.range(0, SEEDS / 2)
                .parallel()
                .mapToObj(seed -> history(SimulatedRelease.of("1.0", START, 1500, 0.004, 6), seed))
                .mapToDouble(history -> (double) at(history, day, 2).remaining().p50()
                        / forecast(history, day - 1).remaining().p50()));

        assertThat(ratio).isBetween(0.96, 1.04);
    }

    @Test
    void anUnfinishedDayKeepsItsDateAndItsBugs() {
        ProjectHistory history = history(FADING, 1);
        DatedForecast afternoon = at(history, 30, 14);

        assertThat(filed(history, "1.0", START.plusDays(29), 1)).isPositive();
        assertThat(afternoon.asOf()).isEqualTo(START.plusDays(30));
        assertThat(afternoon.found()).isEqualTo(forecast(history, 30).found());
    }

    /** Testers log a test run on every day, so that effort goes on when bugs run out. */
    private static List<Issue> testRuns() {
        List<Activity> runs = IntStream.range(0, 4 * 900)
                .mapToObj(i -> new Activity(
                        Activity.Kind.WORKLOG,
                        START.plusDays(i / 4).atTime(10, 0).toInstant(ZoneOffset.UTC),
                        Person.named("tester-" + (1 + i % 4)),
                        true))
                .toList();
        Triage none = new Triage(null, null, null, List.of(), List.of());
        return List.of(
                new Issue("RUN-1", "Test", Issue.Role.EFFORT, runs.get(0).at(), null, null, none, List.of(), runs));
    }

    /** The rule's own test, applied day by day to what was then known, is the truth that the date forecasts. */
    private static boolean metBy(ProjectHistory history, ReleaseRule.FieldRate rule, int from, LocalDate until) {
        List<Series.Row> rows = DailySeries.of(
                        new ProjectView(history, Fixtures.BY_VERSIONS, until).release("1.0"), TimePause.DEFAULT)
                .cumulative(1)
                .rows();
        return IntStream.range(from, rows.size())
                .anyMatch(day -> AdvancedGoel.of(new Series(rows.subList(0, day + 1), Series.Axes.BOTH, false))
                                .orElseThrow()
                                .rateAt(rows.get(day).effort())
                        <= 8 * rule.targetRate());
    }

    @Test
    void theFieldRateIsMetByItsMiddleDateAboutHalfTheTime() {
        ReleaseRule.FieldRate rule = new ReleaseRule.FieldRate(1e-4, 50);
        List<Issue> runs = testRuns();
        long met = IntStream.range(0, SEEDS)
                .parallel()
                .filter(seed -> {
                    ProjectHistory history = project(List.of(), FADING.bugs("SIM", 1, 900, seed), runs);
                    DatedForecast forecast = forecast(history, 90 + 2 * seed, rule);
                    return metBy(history, rule, 90 + 2 * seed, forecast.likelyDate());
                })
                .count();

        // A fair coin lands outside these bounds less than once in a hundred times.
        assertThat(met).isBetween(8L, 22L);
    }

    @Test
    void theCriticalEffortStaysThePapersBestCase() {
        ProjectHistory history = project(List.of(), FADING.bugs("SIM", 1, 900, 1), testRuns());
        DatedForecast forecast = forecast(history, 100, new ReleaseRule.FieldRate(1e-4, 50));
        // Four testers and three developers can spend no more than this.
        double soonest = (forecast.rareBugs().criticalEffort() / 8 - forecast.personDays()) / 7;

        assertThat(forecast.rareBugs().targetRate()).isCloseTo(5e-3, within(1e-12));
        assertThat(soonest).isPositive();
        assertThat(forecast(history, 100, new ReleaseRule.FieldRate(3e-4, 50)).likelyDate())
                .isBefore(forecast.likelyDate());
        assertThat(forecast.likelyDate()).isAfter(forecast.asOf().plusDays((long) (1.5 * soonest)));
    }
}
