package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.forecast.predict.Trends;
import dev.bugcast.forecast.training.SimulatedFlows;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.html.HtmlReport;
import dev.bugcast.report.html.Portfolio;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A team with no releases. */
class TrendTest {
    private static final int DAYS = 900;

    private static ProjectView project(int seed, int days, IntToDoubleFunction factor) {
        Random random = new Random(new Random(300 + seed).nextLong());
        double level = List.of(0.3, 1.0, 3.0).get(seed % 3);
        ProjectHistory history = SimulatedFlows.project(
                days, day -> level * factor.applyAsDouble(day), seed % 2 * 0.5, 5 + seed % 30, random);
        return new ProjectView(history, Fixtures.BY_VERSIONS, SimulatedFlows.START.plusDays(days - 1));
    }

    private static long called(Trend.Direction direction, int projects, int days, IntToDoubleFunction factor) {
        return IntStream.range(0, projects)
                .parallel()
                .filter(seed ->
                        Trends.of(new ProjectLog(project(seed, days, factor))).direction() == direction)
                .count();
    }

    @ParameterizedTest
    @ValueSource(ints = {200, DAYS})
    void aSteadyProjectIsCalledSteadyNineTimesInTen(int days) {
        assertThat(called(Trend.Direction.STEADY, 200, days, day -> 1)).isGreaterThanOrEqualTo(180);
    }

    @Test
    void aClearChangeIsCalledByItsName() {
        assertThat(called(Trend.Direction.WORSE, 40, DAYS, day -> day < DAYS - 91 ? 1 : 3))
                .isGreaterThanOrEqualTo(34);
        assertThat(called(Trend.Direction.BETTER, 40, DAYS, day -> day < DAYS - 91 ? 1 : 0.2))
                .isGreaterThanOrEqualTo(34);
    }

    @ParameterizedTest
    @ValueSource(ints = {500, DAYS})
    void itsStoryLeadsWithTheTrendAndTheOpenBugsAheadAndGivesNoDate(int days) {
        ProjectView view = project(1, days, day -> 1);
        DatedForecast forecast = Forecaster.forecast(view, null, ForecastOptions.DEFAULT);
        ReleaseReport report = Fixtures.report(forecast, view);
        long filed = view.issues().stream()
                .filter(bug -> !bug.created()
                        .isBefore(view.asOf()
                                .minusDays(90)
                                .atStartOfDay(ZoneOffset.UTC)
                                .toInstant()))
                .count();

        assertThat(forecast.decision()).isNull();
        assertThat(forecast.next())
                .allMatch(next ->
                        next.open().holds(forecast.open()) && next.bugs().holds((long) next.horizon()));
        assertThat(report.brief(null).text().lines().findFirst().orElseThrow())
                .containsAnyOf("things are steady", "no lasting change shows yet")
                .contains("brought " + filed + " bugs");
        assertThat(report.summary().text()).contains("open bugs").doesNotContain("Still to find", "Keep testing");
        assertThat(HtmlReport.of(List.of(report))).contains("verdict steady");
        assertThat(new Portfolio(List.of(), Portfolio.Row.of("SIM", Map.of("", ForecastJson.forIndex(report)))).html())
                .contains("No clear change");
    }

    @Test
    void aSingleTestCampaignKeepsItsVerdict() {
        assertThat(Forecaster.forecast(
                                Histories.view(Histories.history(Histories.FADING, 1), 400),
                                null,
                                ForecastOptions.DEFAULT)
                        .decision())
                .isNotNull();
    }
}
