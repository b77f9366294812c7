package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig.Flavor;
import dev.bugcast.forecast.Acceptance;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.lang3.ArrayUtils;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** The decision on the command line. */
class GateTest {
    private static final LocalDate START = LocalDate.of(2025, 1, 6);
    private static final String NO_BLOCKER = "shipWhen=[{\"openAtMost\":0,\"severities\":[\"Blocker\"]}]";

    @TempDir
    Path folder;

    /** A bug a day for 40 days, fixed two days later, but for so many Blockers. */
    private Path export(int blockers, boolean withResolved) {
        Path file = folder.resolve("export.csv");
        OutputFile.write(
                file,
                IntStream.range(0, 40)
                        .mapToObj(i -> String.join(
                                ",",
                                "A-" + (i + 1),
                                i < blockers ? "Blocker" : "Minor",
                                "tester-" + i % 3,
                                "developer",
                                START.plusDays(i) + " 10:00",
                                "2.4",
                                i % 2 == 0 ? "Cart" : "Search",
                                i < blockers || !withResolved ? "" : START.plusDays(i + 2) + " 10:00"))
                        .collect(Collectors.joining(
                                "\n",
                                "Issue key,Priority,Reporter,Assignee,Created,Affects Version/s,Component/s,"
                                        + (withResolved ? "Resolved" : "Notes") + "\n",
                                "\n")));
        return file;
    }

    @Test
    void onlyShipExitsWithZero() {
        Cli.Result ship = Cli.run("gate", export(0, true), "--release", "2.4", "--set", NO_BLOCKER, Cli.ANY_AGE)
                .succeeded();
        Cli.Result hold = Cli.run("gate", export(2, true), "--release", "2.4", "--set", NO_BLOCKER, Cli.ANY_AGE);
        Cli.Result unknown = Cli.run("gate", export(0, false), "--release", "2.4", "--set", NO_BLOCKER, Cli.ANY_AGE);
        Cli.Result early =
                Cli.run("gate", export(0, true), "--release", "2.4", "--as-of", "2025-01-08", "--format", "json");

        assertThat(ship.out()).startsWith("Ship A 2.4: ");
        assertThat(ship.err()).contains("The data end on 2025-02-16");
        assertThat(hold.out())
                .startsWith(
                        "Hold A 2.4: not fit to ship as of 2025-02-16.\n  ✘ Blocker bugs: 2 block it; none allowed.\n")
                .contains("To settle it: Fix A-1, A-2.");
        assertThat(unknown.out()).contains("do not say which bugs are still open", "Resolved column");
        assertThat(Json.parse(early.out()).at("/decision/verdict").asText()).isEqualTo("too-early");
        assertThat(List.of(hold.code(), unknown.code(), early.code())).containsOnly(3);
    }

    @Test
    void theForecastObjectHoldsTheShipDayTheDecisionAndTheChoices() {
        JsonNode json = Cli.run(
                        "forecast",
                        export(2, true),
                        "--release",
                        "2.4",
                        "--ship-on",
                        "2025-03-01",
                        "--what-if",
                        "testers=+2,delay=14",
                        "--set",
                        "costs=dayOfDelay:100,escapedBug:900",
                        "--set",
                        "confidence=0.9",
                        "--format",
                        "json")
                .json();

        assertThat(json.path("planned").fieldNames())
                .toIterable()
                .containsExactly("date", "chanceReady", "newBugs", "openBugs", "escapes");
        assertThat(json.at("/decision/criteria/0/rule"))
                .isEqualTo(Rig.json("{'openAtMost':0,'severities':['Blocker','Critical']}"));
        assertThat(json.at("/decision/confidence").asDouble()).isEqualTo(0.9);
        assertThat(Json.date(json.at("/decision/cheapestShip"))).isAfterOrEqualTo(LocalDate.of(2025, 2, 16));
        assertThat(json.path("components").findValuesAsText("open")).containsExactly("1", "1");
        assertThat(json.at("/whatIf/planned/date").asText())
                .isEqualTo("2025-03-15")
                .isEqualTo(json.at("/whatIf/decision/date").asText());
    }

    @Test
    void eachWhatIfIsACaseOfItsOwnAndTheModelsComeWithTheirEffort() {
        JsonNode json = Cli.run(
                        "forecast",
                        export(0, true),
                        "--what-if",
                        "testers=+3",
                        "--what-if",
                        "delay=14",
                        "--show-models",
                        "--time-pause",
                        "5",
                        "--format",
                        "json")
                .json();

        assertThat(json.path("whatIfs").findValues("change"))
                .containsExactly(
                        Rig.json("{'testers':3,'fixers':0,'delay':0}"),
                        Rig.json("{'testers':0,'fixers':0,'delay':14}"));
        assertThat(json.path("whatIf")).isEqualTo(json.at("/whatIfs/0"));
        assertThat(json.at("/whatIf/daysSaved").asInt()).isPositive();
        assertThat(json.path("timePauses").findValuesAsText("days"))
                .containsExactly("1", "3", "5", "7", "14", "28", "null");
        assertThat(json.at("/timePauses/2/personDays")).isEqualTo(json.at("/effort/personDays"));
        assertThat(json.at("/effort/remaining/p50").asInt()).isPositive();
        assertThat(json.path("models"))
                .allMatch(model -> model.has("remainingEffort") && model.has("releaseDate"))
                .map(model -> model.path("id").asText())
                .contains("advanced-ohba", "advanced-goel");
    }

    @Test
    void forecastPrintsTheDecisionFirstAndItsModelsOnlyOnRequest() {
        assertThat(Cli.run("forecast", export(1, true), "--what-if", "fixers=+1")
                        .succeeded()
                        .out())
                .startsWith("Hold ")
                .contains("still to find", "What if fixers go from 1 to 2", "follows from the model")
                .doesNotContain("advanced-ohba");
        assertThat(Cli.run("forecast", export(1, true), "--show-models")
                        .succeeded()
                        .out())
                .contains("advanced-ohba");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set | shipWhen=[] | shipWhen must hold from 1",
                "--set | shipWhen=[{\"openAtMost\":-1}] | shipWhen.openAtMost must be a whole number",
                "--set | shipWhen=[{\"escapesAtMost\":\"few\"}] | shipWhen.escapesAtMost must be",
                "--set | shipWhen=[{\"opneAtMost\":1}] | Did you mean \"openAtMost\"",
                "--set | shipWhen=[{\"openAtMost\":1,\"escapesAtMost\":1}] | shipWhen must hold exactly one",
                "--set | shipWhen=[{\"fieldRate\":1e-6}] | shipWhen must hold fieldRate and",
                "--set | shipWhen=[{\"openAtMost\":0,\"severities\":[\"Blokker\"]}] | shipWhen is wrong",
                "--set | shipWhen=[{\"openAtMost\":1} | shipWhen: not valid",
                "--set | shipWhen=[&a [*a]] | shipWhen: is nested too deeply",
                "--set | confidence=80 | confidence must be above 0.5",
                "--set | costs=dayOfDelay:100 | costs.escapedBug is missing",
                "--set | costs=dayOfDelay:-1,escapedBug:1 | costs.dayOfDelay must be",
                "--set | costs=cheap | costs must be none",
                "--ship-on | soon | --ship-on must be a date",
                "--ship-on | 2025-01-01 | --ship-on 2025-01-01 is before",
                "--ship-on | 2031-01-01 | more than two years",
                "--what-if | testers=2 | needs a sign",
                "--what-if | testers=-9 | leaves nobody",
                "--what-if | tester=+1 | Did you mean \"testers\"",
                "--what-if | delay=soon | --what-if takes whole numbers",
                "--what-if | delay=-5 | --what-if delay=-5",
                "--max-age | 0 | --max-age must be"
            })
    void badInputNamesItsSetting(String flag, String value, String words) {
        Cli.run("gate", export(1, true), "--as-of", "2025-02-16", flag, value).refused(2, words);
    }

    @Test
    void withAConfigItPicksTheReleaseUnderTestAndDecidesForToday() {
        try (Rig rig = Rig.shop(folder, Flavor.CLOUD)) {
            rig.configure("projects: [{key: SHOP, shipWhen: [{openAtMost: 500}]}]");
            JsonNode published = rig.forecast();
            JsonNode gate = rig.run("gate", "--format", "json").json();

            assertThat(Json.date(published.at("/decision/date"))).isAfter(Rig.TODAY);
            assertThat(Json.date(gate.at("/decision/date"))).isEqualTo(Rig.TODAY);
            assertThat(gate.path("release")).isEqualTo(published.path("release"));
            assertThat(rig.run("forecast", "--format", "json").json().path("decision"))
                    .isEqualTo(published.path("decision"));
            assertThat(rig.run("gate", "--ship-on", "2026-05-01", "--format", "json")
                            .json()
                            .at("/decision/date")
                            .asText())
                    .isEqualTo("2026-05-01");
            rig.run("gate", "--release", "2.3").refused(2, "has shipped");
            rig.run("gate", "--release", "2.3", "--release", "2.4").refused(2, "one release");
            rig.run("run", "--ship-on", "2026-05-01").refused(2, "--dry-run");
            assertThat(rig.forecast("--dry-run", "--ship-on", "2026-05-01")
                            .at("/decision/date")
                            .asText())
                    .isEqualTo("2026-05-01");
        }
    }

    /** The last record is at ten on 2025-02-16. */
    @ParameterizedTest
    @CsvSource({
        "2025-02-23T23:00:00Z, --complete, 0",
        "2025-02-24T01:00:00Z, --complete, 1",
        "2025-02-24T01:00:00Z, --as-of=2025-02-16, 0",
        "2025-03-18T09:00:00Z, --max-age=720, 0",
        "2025-03-18T11:00:00Z, --max-age=720, 1",
        "2025-02-16T12:00:00Z, --max-age=1, 1"
    })
    void noStaleFilePasses(Instant now, String flag, int code) {
        Environment then =
                new Environment(Clock.fixed(now, ZoneOffset.UTC), duration -> {}, new Random(1), Progress.SILENT);

        Cli.Result result =
                Cli.run(then, Map.of(), "", "gate", export(0, true), "--release", "2.4", "--set", NO_BLOCKER, flag);

        assertThat(result.code()).as(result.err()).isEqualTo(code);
        assertThat(result.err().contains("stale")).isEqualTo(code == 1);
        assertThat(result.out().isEmpty()).isEqualTo(code == 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void junitHasACaseForEachCheckAndFailsWithTheGate(int blockers) throws Exception {
        String reason = "<b> & \u0001\"x\"";
        Object[] args = {
            "gate",
            export(blockers, true),
            "--release",
            "2.4",
            Cli.ANY_AGE,
            "--set",
            "shipWhen=[{openAtMost: 0, severities: top}, {openAtMost: 30}, {openAtMost: 40}]",
            "--set",
            "accepted=" + Json.array(List.of(new Acceptance("A-1", "2.4", "QA lead", reason))),
            "--format"
        };
        Cli.Result junit = Cli.run(ArrayUtils.add(args, "junit"));
        JsonNode checks =
                Json.parse(Cli.run(ArrayUtils.add(args, "json")).out()).at("/decision/checks");

        Document xml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(junit.out())));

        assertThat(junit.code()).isEqualTo(blockers == 0 ? 0 : 3);
        assertThat(xml.getElementsByTagName("testcase").getLength())
                .isEqualTo(checks.size())
                .isEqualTo(3);
        assertThat(xml.getElementsByTagName("failure").getLength()).isEqualTo(blockers / 2);
        assertThat(xml.getDocumentElement().getAttribute("failures")).isEqualTo(Integer.toString(blockers / 2));
        assertThat(xml.getDocumentElement().getTextContent().contains("<b> & ")).isEqualTo(blockers > 0);
        assertThat(junit.out()).contains("name=\"Open bugs\"", "name=\"Open bugs (2)\"");
        Cli.run("forecast", export(0, true), "--format", "junit").refused(2, "is for gate");
    }

    @Test
    void itsReportHoldsAllThatAnAuditorAsks() throws IOException {
        Path report = folder.resolve("gate.html");
        Cli.Result gate = Cli.run(
                "gate",
                export(2, true),
                "--release",
                "2.4",
                Cli.ANY_AGE,
                "--complete",
                "--report",
                report,
                "--format",
                "json",
                "--time-pause",
                "14",
                "--set",
                "accepted=[{bug: A-1, release: '2.4', by: QA lead, why: <Has a workaround>}]");
        JsonNode forecast = Json.parse(gate.out());
        String page = Jsoup.parse(report.toFile()).text();

        assertThat(page)
                .contains(
                        "Verdict hold, for shipping on 2025-02-16",
                        "Made by Bugcast " + forecast.at("/evidence/bugcast").asText())
                .contains("export.csv, with records up to 2025-02-16T10:00:00Z", "--complete")
                .contains("A-1 Blocker QA lead <Has a workaround>", "timePause 14")
                .containsPattern("A-2 .* Blocker 40 Found in this release")
                .containsPattern("A-1 .* Blocker 41 Its risk is accepted")
                .contains(forecast.at("/decision/checks").findValuesAsText("label"))
                .contains(forecast.at("/evidence/settings")
                        .propertyStream()
                        .map(Map.Entry::getKey)
                        .toList());
        assertThat(forecast.at("/evidence/readAt").asText()).isEqualTo("2025-02-16T10:00:00Z");
        assertThat(forecast.at("/evidence/settings/timePause").asInt()).isEqualTo(14);
    }
}
