package dev.bugcast.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.Fixtures;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import dev.bugcast.SharedData;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.training.SimulatedTeams;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.report.html.HtmlReport;
import dev.bugcast.sandbox.SimulatedShop;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** Renders simulated nights, and holds every text to the rules that keep it from contradicting itself. */
class ReportRulesTest {
    private static final int TEAMS = 30;
    private static final List<Integer> LEADS = List.of(-1, 0, 0, 7, 28, 56, 84);
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    private static final List<String> CRITERIA = List.of(
            "[{openAtMost: 0, severities: top}, {escapesAtMost: usual}]",
            "openAtMost:5,escapesAtMost:20",
            "openAtMost:usual,foundShare:0.8",
            "escapesAtMost:60",
            "bugsPerWeekAtMost:3");

    private static Stream<ReleaseReport> nights(int team) {
        Random random = new Random(new Random(500 + team).nextLong());
        SimulatedTeams.Project made = SimulatedTeams.shipping(random);
        LocalDate shipped = made.history().versions().stream()
                .filter(version -> version.name().equals(made.release()))
                .findFirst()
                .orElseThrow()
                .releaseDate();
        ReplayCache cache = new ReplayCache();
        return LEADS.stream().map(lead -> {
            LocalDate day = shipped.minusDays(Math.max(1, lead));
            ProjectView view = new ProjectView(made.history(), Fixtures.BY_VERSIONS, day);
            Settings settings = Settings.DEFAULT.withFlags(Json.object()
                    .set("shipWhen", SettingsJson.value("shipWhen", CRITERIA.get(random.nextInt(CRITERIA.size())))));
            ForecastOptions options = settings.forecastOptions(ForecastOptions.DEFAULT.horizons())
                    .asking(ShipQuestion.on(lead <= 0 ? day : null));
            return Fixtures.report(new Forecaster(view, cache).forecast(made.release(), options), view);
        });
    }

    @Test
    void noTextContradictsItself() {
        List<ReleaseReport> reports = IntStream.range(0, TEAMS)
                .boxed()
                .flatMap(ReportRulesTest::nights)
                .toList();

        assertThat(reports)
                .extracting(report -> report.forecast().decision().verdict())
                .contains(Decision.Verdict.SHIP, Decision.Verdict.HOLD, Decision.Verdict.CLOSE_CALL);
        assertThat(reports).anyMatch(report -> report.summary().text().contains("Keep testing until"));
        reports.forEach(ReportRulesTest::check);
    }

    /** Each of ZooKeeper's releases at some distance from its ship day, and nights that once read badly. */
    @Test
    void norDoesOneOfARealRelease() {
        Map<String, ProjectHistory> projects = Stream.of("ZOOKEEPER", "HIVE")
                .collect(Collectors.toMap(name -> name, name -> {
                    ReadOptions options = new ReadOptions(ZoneOffset.UTC, null, null, List.of("Bug"), Triage.PRIORITY);
                    return ((InputFile.Export) InputFile.read(
                                    List.of(SharedData.file("data/tracker/" + name + ".csv")), options, false))
                            .history(VersionsFile.read(
                                    SharedData.file("data/tracker/" + name + ".versions.csv"), options));
                }));
        List<Version> versions = projects.get("ZOOKEEPER").versions();
        ReplayCache cache = new ReplayCache();
        List<ReleaseReport> reports = Stream.concat(
                        Stream.of(
                                "HIVE 2.3.4 2018-10-31",
                                "HIVE 3.0.0 2018-05-14",
                                "ZOOKEEPER 3.5.3 2017-04-07",
                                "ZOOKEEPER 3.4.2 2011-12-22"),
                        IntStream.range(0, versions.size())
                                .mapToObj(i -> "ZOOKEEPER " + versions.get(i).name() + " "
                                        + versions.get(i)
                                                .releaseDate()
                                                .minusDays(List.of(1, 7, 28).get(i % 3))))
                .map(night -> night.split(" "))
                .map(night -> {
                    ProjectView view =
                            new ProjectView(projects.get(night[0]), Fixtures.BY_VERSIONS, LocalDate.parse(night[2]));
                    return Fixtures.report(
                            new Forecaster(view, cache).forecast(night[1], ForecastOptions.DEFAULT), view);
                })
                .toList();

        reports.forEach(ReportRulesTest::check);
        assertThat(reports.stream()
                        .map(report -> words(front(report)))
                        .sorted()
                        .toList()
                        .get(reports.size() / 2))
                .isLessThanOrEqualTo(90);
        assertThat(reports.subList(0, 2))
                .allSatisfy(report -> assertThat(HtmlReport.of(List.of(report)))
                        .contains(report.blocking().stream()
                                .map(OpenBugs.Blocking::key)
                                .toList()));
    }

    @Test
    void tenCriteriaStillFitInFront() {
        ProjectView view = new ProjectView(SimulatedShop.history(Rig.TODAY, 120, 1), Fixtures.BY_VERSIONS, Rig.TODAY);
        Settings settings = Settings.DEFAULT.withFlags(Json.object()
                .set(
                        "shipWhen",
                        SettingsJson.value(
                                "shipWhen",
                                IntStream.range(0, 5)
                                        .mapToObj(limit -> "openAtMost:" + limit + ",escapesAtMost:" + limit)
                                        .collect(Collectors.joining(",")))));
        check(Fixtures.report(Forecaster.forecast(view, "2.4", settings.forecastOptions(List.of(28))), view));
    }

    @Test
    void noProjectIsCalledSteadyWhileItsOpenBugsFallToAFifth() {
        assertThat(TrendWording.sentence(new Trend(Trend.Direction.STEADY, 30, 33, 4, 21)))
                .doesNotContain("steady");
        assertThat(TrendWording.sentence(new Trend(Trend.Direction.STEADY, 30, 33, 19, 21)))
                .contains("steady");
    }

    private static String front(ReleaseReport report) {
        return StringUtils.substringBefore(report.brief(null).text(), "Details");
    }

    private static int words(String text) {
        return StringUtils.split(text).length;
    }

    private static void check(ReleaseReport report) {
        DatedForecast forecast = report.forecast();
        Decision decision = forecast.decision();
        String front = front(report);
        String all = report.summary().text();
        assertThat(words(front)).as(front).isLessThanOrEqualTo(140);
        assertThat(all)
                .doesNotContain("null", " .", "..", "nobody has filed a bug", "keep coming")
                .doesNotContainPattern("\\b\\d+ \\d+ bug|\\b1 bugs")
                .contains("Time-Pause", "advanced Ohba", "advanced Goel");
        Range remaining = forecast.remaining();
        boolean tooWide = remaining != null && remaining.p90() > 500 * (remaining.p10() + 1);
        if (tooWide) {
            assertThat(front).contains("cannot tell yet how many bugs remain");
        } else if (remaining != null) {
            assertThat(front)
                    .contains(Words.about(remaining, "bug"))
                    .containsAnyOf("within two years", "testing alone");
        }
        if (remaining != null && front.contains("still to find")) {
            assertThat(remaining.p50())
                    .as(front)
                    .isGreaterThanOrEqualTo(decision.day().escapes().p50());
        }
        Set<String> days = DATE.matcher(front).results().map(MatchResult::group).collect(Collectors.toSet());
        LocalDate likely = forecast.likelyDate();
        boolean nothingToWaitFor = likely != null
                && decision.verdict() == Decision.Verdict.SHIP
                && likely.isAfter(decision.day().date());
        LocalDate reliable = forecast.status() == Status.GROWING || tooWide || nothingToWaitFor ? null : likely;
        assertThat(days)
                .as(front)
                .containsAll(
                        Stream.ofNullable(reliable).map(LocalDate::toString).toList())
                .isSubsetOf(Stream.of(reliable, forecast.asOf(), decision.day().date(), decision.shipIfDone())
                        .map(String::valueOf)
                        .toList());
        if (!report.blocking().isEmpty()) {
            boolean topOnes = decision.criteria().get(0).toFix() > 0;
            assertThat(front.contains("none blocks") && topOnes).as(front).isFalse();
            assertThat(front)
                    .containsAnyOf(report.blocking().stream()
                            .map(OpenBugs.Blocking::key)
                            .toArray(String[]::new));
        }
        if (report.blocking().stream().allMatch(bug -> bug.why() == OpenBugs.Why.UNPLANNED)
                && !report.blocking().isEmpty()) {
            assertThat(front).containsPattern("put (it |them )?off");
        }
        if (front.contains("Keep testing until")) {
            assertThat(front).doesNotContain("not slowing down");
        }
        if (decision.verdict() == Decision.Verdict.SHIP) {
            assertThat(front).doesNotContain("✘", "? ", "Keep testing");
        } else {
            assertThat(front)
                    .containsAnyOf("✘", "? ")
                    .containsPattern("To settle it: (Fix|Plan|Keep|Move|Resume|Test|Check)");
        }
    }
}
