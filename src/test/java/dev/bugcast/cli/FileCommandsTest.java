package dev.bugcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Fixtures;
import dev.bugcast.Rig;
import dev.bugcast.config.JiraConfig;
import dev.bugcast.effort.Series;
import dev.bugcast.files.InputFile;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.report.OutputFile;
import dev.bugcast.sandbox.SimulatedShop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
    @TempDir
    Path folder;

    private Path export(String release) throws IOException {
        Path file = folder.resolve("export.csv");
        try (CSVPrinter csv = CSVFormat.DEFAULT.print(file, UTF_8)) {
            csv.printRecord(
                    "Issue key",
                    "Issue Type",
                    "Priority",
                    "Resolution",
                    "Reporter",
                    "Assignee",
                    "Created",
                    "Resolved",
                    "Affects Version/s",
                    "Comment");
            for (Issue bug : SimulatedShop.history(Rig.TODAY, 120, 1).issues()) {
                Triage triage = bug.triage();
                csv.printRecord(
                        bug.key(),
                        bug.type(),
                        triage.severity(),
                        triage.resolution(),
                        bug.reporter().id(),
                        bug.assignee().id(),
                        bug.created(),
                        triage.resolved(),
                        triage.affectsVersions().get(0).replace("2.4", release),
                        bug.activity().get(0).at() + ";" + bug.assignee().id() + ";text");
            }
        }
        return file;
    }

    private Path series(Series data) {
        Path file = folder.resolve("series.csv");
        OutputFile.write(
                file,
                data.rows().stream()
                        .map(row -> row.effort() + "," + row.bugs())
                        .collect(Collectors.joining("\n", "effort,bugs\n", "")));
        return file;
    }

    @ParameterizedTest
    @EnumSource(JiraConfig.Flavor.class)
    void jiraTheStoreAndAnExportOfTheSameRecordsAgree(JiraConfig.Flavor flavor) throws IOException {
        try (Rig rig = new Rig(folder, flavor)) {
            rig.site.load(
                    ((InputFile.Export) InputFile.read(List.of(export("2.4")), Fixtures.PLAIN_FILE, false))
                            .history(List.of()),
                    Instant.MAX);
            Object[] options = {
                "--release", "2.4", "--as-of", "2026-02-20", "--time-zone", "Asia/Tokyo", "--format", "json"
            };

            for (String command : List.of("forecast", "backtest", "fit")) {
                JsonNode fromFile = Cli.run(
                                Stream.concat(Stream.of(command, export("2.4"), "--complete"), Stream.of(options))
                                        .toArray())
                        .json();
                ObjectNode fromJira = (ObjectNode) rig.run(
                                Stream.concat(Stream.of(command.replace("forecast", "run")), Stream.of(options))
                                        .toArray())
                        .json();
                // Only Jira can tell that no other work is planned, and when it was read.
                List<String> apart = List.of("work", "evidence");
                assertThat(fromJira.<JsonNode>without(apart)).isEqualTo(((ObjectNode) fromFile).without(apart));
            }
        }
    }

    @Test
    void aCaseIsWhatForecastGivesForItsRow() throws IOException {
        Path export = export("2.4");
        Path series = series(Fixtures.ofbiz());
        OutputFile.write(
                folder.resolve("cases.csv"),
                "case,file,release,versions,as_of,horizons\none,export.csv,2.4,,"
                        + "2026-02-01,7;70\ntwo,series.csv,,,12,3\n");

        List<JsonNode> lines = Cli.run("backtest", "--cases", folder.resolve("cases.csv"), "--format", "json")
                .lines();

        assertThat(lines)
                .extracting(line -> ((ObjectNode) line).remove("case").asText())
                .containsExactly("one", "two");
        assertThat(lines)
                .containsExactly(
                        Cli.run(
                                        "forecast",
                                        export,
                                        "--release",
                                        "2.4",
                                        "--as-of",
                                        "2026-02-01",
                                        "--horizon",
                                        "7,70",
                                        "--format",
                                        "json")
                                .json(),
                        Cli.run("forecast", series, "--as-of", "12", "--horizon", "3", "--format", "json")
                                .json());
    }

    @Test
    void thePapersRareBugsGiveItsCriticalEffortAndLaterLetTestingStop() {
        JsonNode early = Cli.run(
                        "forecast",
                        series(Fixtures.bluvband(3200)),
                        "--exact-times",
                        "--target-rate",
                        "5e-5",
                        "--format",
                        "json")
                .json();

        assertThat(early.at("/rareBugs/criticalEffort").asDouble())
                .isCloseTo(5073.7, within(0.05))
                // More bugs will probably turn up, so the paper's answer is the early end of the range.
                .isCloseTo(early.at("/readyAt/p10").asDouble(), within(1.0))
                .isLessThan(early.at("/readyAt/p50").asDouble());
        assertThat(early.path("models").findValuesAsText("id")).contains("advanced-ohba", "goel-okumoto");
        assertThat(Cli.run("forecast", series(Fixtures.bluvband(5400)), "--exact-times", "--target-rate", "5e-5")
                        .succeeded()
                        .out())
                .contains("(ready, over 90% likely)", "testing may stop");
    }

    @Test
    void tooFewBugsIsAStatusWithTheCountsFilled() throws IOException {
        JsonNode forecast = Cli.run(
                        "forecast",
                        export("2.4"),
                        "--release",
                        "2.4",
                        "--as-of",
                        "2025-12-01",
                        "--time-pause",
                        "none",
                        "--format",
                        "json")
                .json();

        assertThat(forecast.path("status").asText()).isEqualTo("insufficient-data");
        assertThat(Stream.of("/remaining", "/releaseDate", "/effort/timePauseDays"))
                .allMatch(at -> forecast.at(at).isNull());
        assertThat(forecast.path("next").findValuesAsText("horizon")).containsExactly("28", "91");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,1",
                "0,0/1,0",
                "0,12/5,12",
                "5,3/5,9/5,20",
                "1,4e14/2,7e14/3,8e14/4,8.5e14",
                "1e-9,10/2e-9,15/3e-9,17"
            })
    void anOddSeriesGivesAResultFromEveryCommand(String rows) {
        OutputFile.write(folder.resolve("odd.csv"), "time,bugs\n" + rows.replace('/', '\n'));

        for (String command : List.of(
                "forecast",
                "forecast --exact-times --target-rate 0.1",
                "forecast --target-rate 0.1",
                "fit",
                "fit --exact-times",
                "backtest")) {
            Object[] args = Stream.concat(Stream.of(command.split(" ")), Stream.of(folder.resolve("odd.csv")))
                    .toArray();
            assertThat(Cli.run(args).succeeded().out()).as(command).isNotEmpty().doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void fitListsWhatDoesNotApplyAndRanksTheRest() {
        JsonNode models = Cli.run(
                        "fit", series(Fixtures.ofbiz()), "--model", "all", "--method", "mle", "--format", "json")
                .json()
                .path("models");

        assertThat(models).hasSize(28).filteredOn(model -> model.has("reason")).hasSize(9);
        assertThat(models.findValues("aic").stream().map(JsonNode::asDouble).toList())
                .hasSize(19)
                .isSorted();
    }

    @Test
    void successiveVersionsAreFittedForDetectionAndCorrection() throws IOException {
        JsonNode models = Cli.run("fit", export("2.4"), "--successive", "--model", "2d-delayed", "--format", "json")
                .json()
                .path("models");

        assertThat(models)
                .extracting(model -> model.path("release").asText() + " "
                        + model.path("process").asText())
                .containsExactly("2.3 detection", "2.4 detection", "2.3 correction", "2.4 correction");
        assertThat(models.at("/1/inheritedBugs").asDouble())
                .isCloseTo(models.at("/0/remaining").asDouble(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "forecast --release 2.44|Did you mean \"2.4\"?",
                "forecast --severity Critcal|Did you mean \"Critical\"?",
                "forecast --as-of 1/2/26|such as 2026-03-01",
                "forecast --horizon 0|whole days",
                "forecast --time-pause week|auto or none",
                "forecast --format xml|Valid: json, junit, markdown, text",
                "forecast --relase 1|--release",
                "forecast --report out.csv|.html",
                "forecast missing.csv|missing.csv does not exist",
                "fit --new-code-at 2025-25-03|--new-code-at must be a date",
                "fit --model ohab|Did you mean \"ohba\"?"
            })
    void aBadArgumentGetsOneMessageAndExitCodeTwo(String command, String message) throws IOException {
        Cli.Result result = Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of(export("2.4")))
                .toArray());

        result.refused(2, message);
        assertThat(result.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.4 <b id=x>bold", "=HYPERLINK(\"x\")"})
    void aReleasesNameStaysTextAndNoOutputNamesAPerson(String name) throws IOException {
        Path report = folder.resolve("out/report.html");

        Cli.Result result = Cli.run(
                        "forecast",
                        export(name),
                        "--release",
                        name,
                        "--report",
                        report,
                        "--explain",
                        folder.resolve("out"))
                .succeeded();

        assertThat(report).content(UTF_8).contains("data:image/png").doesNotContain(name, "tester-", "http:", "https:");
        assertThat(result.out()).contains(name).doesNotContain("tester-");
        for (String file : List.of("out/issues.csv", "out/daily.csv")) {
            assertThat(rows(folder.resolve(file)))
                    .isNotEmpty()
                    .allMatch(row -> row.get("release").equals(name.startsWith("=") ? "'" + name : name))
                    .noneMatch(row -> row.stream().anyMatch(cell -> cell.startsWith("=") || cell.contains("tester-")));
        }
    }

    @Test
    void theExplanationAddsUpToTheForecast() throws IOException {
        JsonNode forecast = Cli.run(
                        "forecast",
                        export("2.4"),
                        "--release",
                        "2.4",
                        "--severity",
                        "Major",
                        "--as-of",
                        "2026-02-20",
                        "--explain",
                        folder,
                        "--format",
                        "json")
                .json();

        List<CSVRecord> issues = rows(folder.resolve("issues.csv"));
        List<CSVRecord> days = rows(folder.resolve("daily.csv"));
        assertThat(issues)
                .filteredOn(row -> row.get("counted").equals("true"))
                .hasSize(forecast.at("/bugs/found").asInt());
        assertThat(issues.stream()
                        .map(row -> row.get("reason").replaceFirst("; open, and .*", ""))
                        .distinct())
                .hasSize(5);
        assertThat(days.get(days.size() - 1).toList())
                .contains(
                        "2026-02-20",
                        forecast.at("/bugs/found").asText(),
                        forecast.at("/effort/personDays").asText());
    }

    private static List<CSVRecord> rows(Path file) throws IOException {
        return CSVParser.parse(
                        Files.readString(file),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();
    }

    @Test
    void everyCommandsHelpHasAnExampleAndCompletionKnowsThem() {
        List<String> commands = List.of(
                "demo",
                "init",
                "doctor",
                "setup",
                "run",
                "serve",
                "settings",
                "forecast",
                "fit",
                "backtest",
                "sandbox");

        assertThat(commands)
                .allSatisfy(command -> assertThat(
                                Cli.run(command, "--help").succeeded().out())
                        .containsPattern("Examples?:\\R.*bugcast " + command));
        assertThat(Cli.run("completion").succeeded().out()).contains(commands).contains("--time-pause");
    }

    @Test
    void mixingVersionsOrProjectsIsFlaggedAndAFileWithoutFixesSaysNothingOfThem() throws IOException {
        OutputFile.write(
                folder.resolve("other.csv"),
                IntStream.rangeClosed(10, 28)
                        .mapToObj(day -> "PAY-" + day + ",2026-02-" + day)
                        .collect(Collectors.joining("\n", "Issue key,Created\n", "")));

        String mixed = Cli.run("forecast", export("2.4"), folder.resolve("other.csv"))
                .succeeded()
                .out();
        JsonNode alone = Cli.run(
                        "forecast", export("2.4"), folder.resolve("other.csv"), "--project", "pay", "--format", "json")
                .json();

        assertThat(mixed).contains("mixes the projects PAY, SHOP", "forecast one version");
        assertThat(alone.at("/bugs/found").asInt()).isEqualTo(19);
        assertThat(alone.path("openAtRelease").isNull()).isTrue();
    }
}
