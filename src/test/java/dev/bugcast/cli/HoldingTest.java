package dev.bugcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which open bugs stop the gate, through files. */
class HoldingTest {
    /** Each has its two top severities first. */
    private static final List<List<String>> SCALES = List.of(
            List.of("Blocker", "Critical", "Major", "Minor"),
            List.of("Immediate", "Urgent", "High", "Normal"),
            List.of("Sofort", "Dringend", "Hoch", "Niedrig"),
            List.of("P0", "P1", "P2", "P3"),
            List.of("1 - Critical", "2 - Urgent", "3 - Medium", "4 - Low"));

    @TempDir
    Path folder;

    private Cli.Result gate(Sheet sheet, Object... flags) {
        return sheet.run(
                folder,
                "gate",
                Stream.concat(Stream.of("--release", "2.5", "--set", Sheet.NO_TOP_BUG), Stream.of(flags))
                        .toArray());
    }

    private static Sheet clean() {
        return Sheet.ofATeam(1, SCALES.get(0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void noNewBugNoRaisedSeverityAndNoWorseBugThatCameAndWentUnlocksARelease(int seed) {
        Random random = new Random(seed);
        List<String> scale = SCALES.get(seed % SCALES.size());
        Sheet sheet = Sheet.ofATeam(seed, scale.subList(1, 4));
        gate(sheet).succeeded();
        Sheet.Row blocker = List.of(
                        new Sheet.Row(scale.get(1), 200, null, "2.3", "2.5"),
                        new Sheet.Row(scale.get(1), 20, null, "2.5", ""),
                        new Sheet.Row(scale.get(1), 5, null, "", ""))
                .get(seed % 3);
        String key = sheet.add(blocker);
        int position = sheet.rows.size() - 1;
        List<String> versions = List.of("", "2.1", "2.4", "2.5", "2.6", "Backlog");
        for (int step = 0; step < 6; step++) {
            String found = versions.get(random.nextInt(versions.size()));
            String plan = versions.get(random.nextInt(versions.size()));
            switch ((seed + step) % 3) {
                case 0 ->
                    sheet.add(new Sheet.Row(
                            List.of("P4", "", "Odd", scale.get(3)).get(random.nextInt(4)),
                            random.nextInt(400),
                            null,
                            found,
                            plan));
                case 1 ->
                    sheet.add(new Sheet.Row(
                            SCALES.get(random.nextInt(SCALES.size())).get(0), 3, 2, found, plan));
                default -> sheet.rows.set(position, blocker.withSeverity(scale.get(step / 3 == 0 ? 1 : 0)));
            }
            Cli.Result result = gate(sheet, "--format", "json");

            assertThat(result.code()).isEqualTo(3);
            assertThat(Json.parse(result.out()).at("/decision/blocking").findValuesAsText("key"))
                    .contains(key);
        }
    }

    @Test
    void eachOpenBugIsNamedOrCountedByItsStanding() {
        Sheet sheet = clean();
        String found = sheet.add(new Sheet.Row("Critical", 30, null, "2.5", ""));
        String planned = sheet.add(new Sheet.Row("Blocker", 6, null, "2.2", "2.5"));
        String deferred = sheet.add(new Sheet.Row("Critical", 9, null, "2.5", "2.6"));
        sheet.add(new Sheet.Row("Blocker", 300, null, "2.2", ""));
        sheet.add(new Sheet.Row("Minor", 3, null, "2.5", ""));
        JsonNode forecast = Json.parse(gate(sheet, "--format", "json").out());

        assertThat(forecast.at("/decision/blocking"))
                .isEqualTo(Rig.json(("[{'key':'%s','severity':'Blocker','daysOpen':6,'why':'planned'},{'key':'%s',"
                                + "'severity':'Critical','daysOpen':30,'why':'found'}]")
                        .formatted(planned, found)));
        assertThat(forecast.at("/decision/deferred"))
                .isEqualTo(Rig.json("[{'key':'%s','severity':'Critical','to':'2.6'}]".formatted(deferred)));
        assertThat(forecast.at("/decision/known").asInt()).isEqualTo(1);
        assertThat(forecast.at("/bugs/open").asInt()).as("the release's own").isEqualTo(3);
        assertThat(gate(sheet).out()).contains(planned + " (Blocker, open for 6 days, planned for this release)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"v2.5.0", "2.5-rc1", "2.5 RC2", "2.5-canary.3"})
    void aCandidateOrAnotherSpellingIsJudgedAsItsRelease(String name) {
        Sheet sheet = clean();
        sheet.versions.addAll(
                List.of("2.5-rc1," + Sheet.TODAY.minusDays(9) + ",true", "2.5 RC2," + Sheet.TODAY + ",false"));
        sheet.add(new Sheet.Row("Blocker", 5, null, "2.5-rc1", ""));
        Function<String, JsonNode> decision =
                release -> sheet.run(folder, "forecast", "--release", release, "--format", "json")
                        .json()
                        .withObjectProperty("decision")
                        .retain("verdict", "chance", "criteria", "blocking", "escapes");
        assertThat(decision.apply(name)).isEqualTo(decision.apply("2.5"));
        assertThat(decision.apply(name).path("blocking")).hasSize(1);
    }

    @Test
    void aShipNeverSaysThatNoTopBugIsOpenWhileOneIsAndEachIsListed() throws IOException {
        Sheet sheet = clean();
        Map<String, String> standings = Map.of(
                sheet.add(new Sheet.Row("Blocker", 300, null, "2.2", "")),
                "known",
                sheet.add(new Sheet.Row("Critical", 3, null, "2.6", "")),
                "elsewhere",
                sheet.add(new Sheet.Row("Critical", 300, null, "2.2", "2.6")),
                "deferred");
        Path report = folder.resolve("report.html");

        assertThat(gate(sheet, "--explain", folder, "--report", report)
                        .succeeded()
                        .out())
                .doesNotContain("is open")
                .contains("1 put off", "1 older", "1 elsewhere");
        List<String> rows = Files.readAllLines(folder.resolve("issues.csv"));
        standings.forEach((key, standing) ->
                assertThat(rows).anyMatch(row -> row.contains(key + ",") && row.endsWith("," + standing)));
        assertThat(report)
                .content()
                .contains(standings.keySet())
                .contains("Previous release", "Buckets", "Products", "Top: Blocker, Critical");
    }

    @ParameterizedTest
    @CsvSource({
        "Custom field (Bug Severity), Critical, timePause=7, 3",
        "Severity, S1, timePause=7, 3",
        "Severity, Low, timePause=7, 0",
        "Severity, Critical, severityField=priority, 0",
        "Severity justification, Critical, timePause=7, 0"
    })
    void aBugIsTopIfASecondSeveritySaysSo(String column, String value, String setting, int code) throws IOException {
        Path file = Files.writeString(
                folder.resolve("two.csv"),
                "Issue key,Created,Resolved,Status,Priority," + column + "\nA-1,2026-01-05,,Open,Minor," + value
                        + "\n");
        assertThat(Cli.run("gate", file, "--set", Sheet.NO_TOP_BUG, "--set", setting, Cli.ANY_AGE)
                        .code())
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"Open, '', 0", "Reopened, '', 3", "Reopened, Fixed, 3", "In Progress, Fixed, 3", "QA Failed, Fixed, 3"})
    void aFileWithNoHistoryForgivesNoReopenedBug(String status, String resolution, int code) throws IOException {
        Path versions = Files.writeString(folder.resolve("dates.csv"), "name,release_date\n1.0,2026-03-01\n");
        Path file = Files.writeString(
                folder.resolve("old.csv"),
                "Issue key,Created,Updated,Resolution,Status,Priority,Affects Version/s,"
                        + "Fix Version/s\nA-1,2026-01-05,2026-06-29," + resolution + "," + status + ",Blocker,,\n");
        assertThat(Cli.run("gate", file, "--versions", versions, "--as-of", Sheet.TODAY, "--set", Sheet.NO_TOP_BUG)
                        .code())
                .isEqualTo(code);
    }

    @Test
    void aShipThatRestsOnADeferredBugSaysSoFirst() {
        Sheet sheet = clean();
        String key = sheet.add(new Sheet.Row("Blocker", 2, null, "2.5", "Backlog"));

        assertThat(gate(sheet).succeeded().out().lines().findFirst().orElseThrow())
                .contains("Ship", "put off", key, "Backlog");
    }

    @Test
    void usualCountsWhatHeldTheEarlierReleasesOnTheirOwnDays() {
        Sheet sheet = clean();
        // On 2.4's ship day, one was planned for it, one had no version, one was put off, and one had shipped before.
        sheet.add(new Sheet.Row("Trivial", 200, 80, "2.3", "2.4"));
        sheet.add(new Sheet.Row("Trivial", 100, 80, "", ""));
        sheet.add(new Sheet.Row("Trivial", 100, 80, "2.4", "2.5"));
        sheet.add(new Sheet.Row("Trivial", 400, 80, "2.1", ""));

        assertThat(sheet.run(
                                folder,
                                "forecast",
                                "--release",
                                "2.5",
                                "--format",
                                "json",
                                "--set",
                                "shipWhen=[{openAtMost: usual, severities: Trivial}]",
                                "--set",
                                "severityOrder=Trivial,Blocker,Critical,Major,Minor")
                        .json()
                        .at("/decision/criteria/0/limit")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aSeverityThatCannotBeRankedHoldsUntilTheSettingsRankIt() {
        Sheet sheet = Sheet.ofATeam(1, List.of("Gold", "Silver"));
        String key = sheet.add(new Sheet.Row("Silver", 2, null, "2.5", ""));

        assertThat(gate(sheet))
                .matches(result -> result.code() == 3)
                .extracting(Cli.Result::out)
                .asString()
                .contains(key, "cannot rank the severity \"Silver\"");
        gate(sheet, "--set", "severityOrder=Gold,Silver").succeeded();
        assertThat(gate(sheet, "--set", "severityOrder=Silver,Gold").code()).isEqualTo(3);
        gate(sheet, "--set", "severityOrder=Gold,Silwer").refused(2, "severityOrder is wrong");
    }

    @ParameterizedTest
    @CsvSource({
        "High;Low, High, top, hold",
        "Blocker;Critical, Blocker, Critical, hold",
        "Major;Minor;;;, '', top, hold",
        "Blocker;Minor, '', Blocker, close-call",
        "Blocker;Minor, Odd, Blocker, close-call"
    })
    void aBugWhoseSeverityLeavesADoubtStopsTheGateAndIsNamed(
            String inUse, String severity, String asked, String verdict) {
        Sheet sheet = Sheet.ofATeam(1, List.of(inUse.split(";", -1)));
        String key = sheet.add(new Sheet.Row(severity, 2, null, "2.5", ""));

        JsonNode decision = Json.parse(gate(
                                sheet,
                                "--set",
                                "shipWhen=[{openAtMost: 0, severities: " + asked + "}]",
                                "--format",
                                "json")
                        .out())
                .path("decision");

        assertThat(decision.path("verdict").asText()).isEqualTo(verdict);
        assertThat(decision.path("checks").toString()).contains(key);
    }

    @Test
    void theGateLeavesNoTimeToFixUnlessAShipDayIsNamed() {
        Sheet sheet = clean();
        sheet.versions.replaceAll(row -> row.startsWith("2.5") ? "2.5," + Sheet.TODAY.plusDays(42) + ",false" : row);
        String key = sheet.add(new Sheet.Row("Blocker", 0, null, "2.5", ""));
        Cli.Result now = gate(sheet, "--format", "json");

        assertThat(now.code()).isEqualTo(3);
        assertThat(Json.parse(now.out()).at("/decision/verdict").asText()).isEqualTo("hold");
        assertThat(gate(sheet, "--ship-on", Sheet.TODAY.plusDays(42))
                        .succeeded()
                        .out())
                .contains("Before shipping: Fix " + key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"escapesAtMost:1000", "foundShare:0.2", "remainingAtMost:1000", "bugsPerWeekAtMost:100"})
    void noCriterionAboutFutureBugsPassesOnSilence(String criterion) {
        Sheet stopped = clean();
        IntStream.range(0, 120)
                .forEach(bug -> stopped.add(new Sheet.Row("Minor", 2 + bug / 2, 1 + bug / 2, "2.5", "")));
        BiFunction<Sheet, Integer, Cli.Result> after = (sheet, days) -> sheet.run(
                folder,
                "gate",
                "--release",
                "2.5",
                "--set",
                "shipWhen=" + criterion,
                "--as-of",
                Sheet.TODAY.plusDays(days));

        after.apply(clean(), 0).succeeded();
        assertThat(List.of(after.apply(clean(), 90), after.apply(clean(), 2900)))
                .allMatch(result -> result.code() == 3 && result.out().contains("for months"));
        assertThat(after.apply(stopped, 30))
                .matches(result -> result.code() == 3 && result.out().contains("testing stopped"));
    }

    @ParameterizedTest
    @CsvSource({"Backlog, is a bucket", "2.4.x, is a bucket", "2.3.3, its successor 2.3.4"})
    void whatIsNoReleaseGetsNoVerdict(String name, String words) {
        Sheet sheet = clean();
        sheet.versions.add("2.3.4," + Sheet.TODAY.minusDays(9) + ",true");
        IntStream.range(0, 12).forEach(day -> sheet.add(new Sheet.Row("Minor", day + 1, day, name, "")));

        sheet.run(folder, "gate", "--release", name).refused(2, words);
        assertThat(sheet.run(folder, "forecast", "--release", name).succeeded().out())
                .contains(words)
                .doesNotStartWith("Ship")
                .doesNotStartWith("Hold");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ID,Created at | timePause=7 | Critical",
                "ID,Created at | severities=P3,P4 | P3",
                "ID,Created at | shipWhen=[{openAtMost: 0, severities: P3}] | P3",
                "ID,Created at | severityField=priority | P3",
                "Work Item Type,Title,Created Date | timePause=7 | Critical",
                "Issue key,Created | timePause=7 | P3"
            })
    void severityWinsOverPriorityButInJiraAndWhereTheSettingsNamePriorities(String header, String setting, String taken)
            throws IOException {
        Path file = folder.resolve("both.csv");
        Files.writeString(
                file,
                header + ",Priority,Severity\n" + (header.startsWith("Work") ? "Bug,A" : "A-1")
                        + ",2026-01-05,P3,Critical\n");
        Cli.run("forecast", file, "--set", setting, "--explain", folder).succeeded();

        assertThat(Files.readAllLines(folder.resolve("issues.csv")).get(1)).contains(taken);
    }

    @ParameterizedTest
    @ValueSource(ints = {730, 731, 1500})
    void aCandidateWhoseDayIsFarOffStillGetsItsForecast(int days) {
        Sheet sheet = Sheet.ofATeam(3, List.of("Normal", "Low"));
        sheet.versions.add("3.0-alpha1," + Sheet.TODAY.plusDays(days) + ",false");
        sheet.versions.add("3.0,,false");
        sheet.add(new Sheet.Row("Low", 5, null, "3.0-alpha1", ""));
        sheet.run(folder, "forecast", "--release", "3.0-alpha1", "--as-of", Sheet.TODAY)
                .succeeded();
    }
}
