package dev.bugcast.forecast;

import static dev.bugcast.forecast.Histories.FADING;
import static dev.bugcast.forecast.Histories.START;
import static dev.bugcast.forecast.Histories.bugs;
import static dev.bugcast.forecast.Histories.filed;
import static dev.bugcast.forecast.Histories.forecast;
import static dev.bugcast.forecast.Histories.history;
import static dev.bugcast.forecast.Histories.project;
import static dev.bugcast.forecast.Histories.view;
import static dev.bugcast.forecast.Shipments.changed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.Fitter;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.Triage;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Testing effort reaches the forecast, and the forecast says how much of it is left. */
class EffortTest {
    private static DatedForecast with(ProjectHistory history, int day, TimePause pause, ForecastBy by) {
        return Forecaster.forecast(
                view(history, day),
                "1.0",
                new ForecastOptions(
                        pause,
                        ReleaseRule.DEFAULT,
                        8,
                        List.of(28),
                        List.of(),
                        ShipPolicy.DEFAULT,
                        ShipQuestion.NONE,
                        by));
    }

    /** Each tester runs tests on each of these days. */
    private static List<Issue> runs(int testers, int after, int until, String area) {
        Triage triage = new Triage(null, null, null, List.of(), List.of()).withComponents(List.of(area));
        return IntStream.rangeClosed(after + 1, until)
                .boxed()
                .flatMap(day -> IntStream.rangeClosed(1, testers)
                        .mapToObj(tester -> new Issue(
                                "RUN-" + day + "-" + tester,
                                "Test",
                                Issue.Role.EFFORT,
                                START.plusDays(day).atTime(10, 0).toInstant(ZoneOffset.UTC),
                                Person.named("tester-" + tester),
                                null,
                                triage,
                                List.of(),
                                List.of())))
                .toList();
    }

    @Test
    void theProjectsTimePauseChangesItsForecast() {
        ProjectHistory history = history(FADING, 1);

        assertThat(Stream.of(1, 7, 28)
                        .map(days -> with(history, 150, new TimePause.Fixed(days), ForecastBy.BLEND)
                                .remaining()))
                .doesNotHaveDuplicates();
    }

    @Test
    void cleanTestingNeverRaisesTheRemainingBugs() {
        IntStream.range(0, 12).parallel().forEach(seed -> {
            int last = 39 + 7 * seed;
            List<Issue> bugs = FADING.bugs("SIM", 1, last + 1, seed);
            List<Issue> runs = runs(2 + 3 * (seed % 4), seed % 2 == 0 ? last : 0, last + 21, "Cart");
            long before =
                    forecast(project(List.of(), bugs, runs), last).remaining().p50();

            for (int days : List.of(7, 21)) {
                assertThat(forecast(project(List.of(), bugs, runs), last + days)
                                .remaining()
                                .p50())
                        .as("seed %d, %d days", seed, days)
                        .isLessThan(before);
                if (seed % 2 == 0) {
                    assertThat(forecast(project(List.of(), bugs, runs), last + days)
                                    .remaining()
                                    .p50())
                            .as("seed %d, %d days", seed, days)
                            .isLessThanOrEqualTo(forecast(project(List.of(), bugs), last + days)
                                    .remaining()
                                    .p50());
                }
            }
        });
    }

    /** Four testers are at it on every day, so each day to the release date is four person-days. */
    @Test
    void theEffortLeftIsTheWaitAtTheTeamsPace() {
        List<Issue> bugs = changed(bugs("1.0", 150, i -> i * i / 280, i -> "tester-" + (1 + i % 4)), triage -> triage);
        DatedForecast forecast = forecast(project(List.of(), bugs, runs(4, -1, 79, "Cart")), 79);

        assertThat((double) forecast.effortLeft().p50())
                .isCloseTo(4.0 * ChronoUnit.DAYS.between(forecast.asOf(), forecast.likelyDate()), withinPercentage(10));
    }

    /** On the curve N (1 - e^(-bx)), 90% of the bugs are in at x = ln(10) / b. */
    @Test
    void advancedGoelsOwnAnswerFollowsFromItsFormula() {
        ProjectHistory history = project(List.of(), FADING.bugs("SIM", 1, 91, 3), runs(4, -1, 90, "Cart"));
        DatedForecast blend = with(history, 90, TimePause.DEFAULT, ForecastBy.BLEND);
        DatedForecast goel = with(history, 90, TimePause.DEFAULT, ForecastBy.ADVANCED_GOEL);
        Fit fit = (Fit) Fitter.BASIC.fit("advanced-goel", goel.fits().data(), null);

        assertThat(goel.remaining().p50())
                .isEqualTo(Math.round(fit.total() - goel.found()))
                .isStrictlyBetween(goel.remaining().p10(), goel.remaining().p90());
        assertThat((double) goel.effortLeft().p50())
                .isCloseTo(Math.log(10) / fit.parameters().get("b") - goel.personDays(), within(2.0));
        assertThat(goel.releaseDate().p10()).isBefore(goel.likelyDate());
        assertThat(goel.decision()).isEqualTo(blend.decision());
    }

    @Test
    void eachModelIsJudgedOnTheReleasesOwnPast() {
        Models models = forecast(history(FADING, 1), 150).models();

        // A month brings 30 to 90 bugs, with a standard deviation of under 10.
        assertThat(ForecastBy.values())
                .allSatisfy(model ->
                        assertThat(models.meanMiss(model).orElseThrow()).isBetween(1L, 30L));
        assertThat(models.past())
                .hasSize(4)
                .allSatisfy(
                        month -> assertThat(month.came()).isEqualTo(filed(history(FADING, 1), "1.0", month.day(), 28)));
        assertThat(forecast(history(FADING, 1), 25).models().meanMiss(ForecastBy.BLEND))
                .isEmpty();
    }

    @Test
    void runsOfAnotherReleaseAreNoEffortForThisOne() {
        List<Issue> bugs = Stream.of("1.0", "2.0")
                .flatMap(release -> bugs(release, 10, i -> i, i -> "tester-9").stream())
                .toList();
        ToLongFunction<String> withRunsFor = name -> forecast(
                        project(
                                List.of(),
                                bugs,
                                changed(runs(1, 9, 19, "Cart"), run -> run.withVersions(List.of(name), List.of()))),
                        19)
                .personDays();

        assertThat(Stream.of("1.0", "Smoke tests", "2.0").mapToLong(withRunsFor))
                .containsExactly(20L, 20L, 10L);
    }

    @Test
    void anAreaThatNobodyTestedDoesNotLookClean() {
        List<Issue> bugs =
                changed(bugs("1.0", 30, i -> i, i -> "tester-1"), triage -> triage.withComponents(List.of("Search")));
        List<Shipping.Component> areas = forecast(project(List.of(), bugs, runs(2, 19, 29, "cart")), 29)
                .shipping()
                .components();

        assertThat(areas)
                .extracting(Shipping.Component::name, Shipping.Component::personDays)
                .containsExactly(tuple("Search", 0L), tuple("cart", 20L));
    }
}
