package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.SharedData;
import dev.bugcast.cli.Cli;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TestRunsTest {
    private static final String BUGS =
            "Issue key,Issue Type,Priority,Reporter,Created,Fix Version/s~A-1,Bug,Minor,Ann Lee,"
                    + "2025-01-13,1.0~A-2,Bug,Minor,Ann Lee,2025-01-14,1.0";

    @TempDir
    Path folder;

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content.replace('~', '\n'));
    }

    private List<Issue> runs(String content) {
        return TestRunsFile.read(Samples.write(folder, content), Samples.options(ReadOptions.Hints.NONE), note -> {});
    }

    @Test
    void thePublicSamplesGiveTheirKnownEffort() throws IOException {
        Path list = SharedData.file("data/test-runs/expected.csv");
        assertThat(Files.readAllLines(list).stream().skip(1).map(line -> line.split(",", -1)))
                .isNotEmpty()
                .allSatisfy(row -> {
                    JsonNode forecast = Cli.run(
                                    "forecast",
                                    list.resolveSibling("bugs.csv"),
                                    "--tests",
                                    list.resolveSibling(row[0]),
                                    "--as-of",
                                    row[1],
                                    "--format",
                                    "json")
                            .json();
                    assertThat(forecast.at("/effort/personDays").asInt()).isEqualTo(Integer.parseInt(row[2]));
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Title,Assigned To,Created By,Created On,Milestone,Section,Status,Tested By,Tested "
                        + "On,Defects~Pay,bo,cy,01/02/2024,1.0,Cart,Passed,ann,1/13/2025 9:30 AM,",
                "Test Case.Key,Owner,Planned start date,Release,Folder,Execution.Result,Executed by,"
                        + "Actual end date~T-1,bo,2025-01-02,1.0,Cart,Pass,ann,2025-01-13",
                "CycleName,Version,Component,Assigned To,Executed By,Executed On,ExecutionStatus,"
                        + "CreationDate~Smoke,1.0,Cart,bo,ann,13/Jan/25,FAIL,02/Jan/25",
                "Test plan,Area,Outcome,Run by,Date completed~1.0,Cart,Passed,ann,2025-01-13T09:00:00Z",
                "Our tests~~When;Who;Version;Module~13.01.2025;ann;1.0;Cart~Kept by QA",
                "Datum,Tester,Version,Modul,Ergebnis~TT.MM.JJJJ,Name,,,~13.01.2025,ann,1.0,Cart,Bestanden",
                "执行日期,执行人,版本,模块,结果~2025-01-13,ann,1.0,Cart,通过"
            })
    void theRolesOfOtherHeadersAreWorkedOut(String content) {
        assertThat(runs(content)).singleElement().satisfies(run -> {
            assertThat(run.role()).isEqualTo(Issue.Role.EFFORT);
            assertThat(run.reporter()).isEqualTo(Person.named("ann"));
            assertThat(run.created().toString()).startsWith("2025-01-13");
            assertThat(run.triage().affectsVersions()).containsExactly("1.0");
            assertThat(run.triage().components()).containsExactly("Cart");
        });
    }

    @Test
    void onlyAManualRunIsARecordAndOnceADay() {
        assertThat(runs("Date,Tester,Result,Type,Automated~2025-01-13,ann,Pass,,no~"
                        + "2025-01-13,ann,Fail,,~2025-01-14,bo,Untested,,~,cy,Pass,,"
                        + "~2025-01-14,di,Pass,Automated,~2025-01-14,ed,Pass,,yes~"
                        + "2025-01-14,jenkins-ci,Pass,,~2025-01-14,,Pass,,~2025-01-14,"
                        + "flo,,,~2025-01-15,Abbot,Blocked,Manual,"))
                .extracting(Issue::reporter)
                .containsExactly(Person.named("ann"), Person.named("Abbot"));
    }

    @Test
    void aTesterWhoFilesBugsIsOnePersonAndLaterRunsDoNotMoveTheDay() throws IOException {
        Path runs = file(
                "runs.csv",
                "Date,Tester,Version~2025-01-13,ann.lee@example.com,1.0~2025-01-14,Ann L.,1.0~"
                        + "2025-01-14,Bo,1.0~2025-01-14,BO,1.0~2025-02-20,Bo,1.0");
        JsonNode forecast = Cli.run(
                        "forecast", file("bugs.csv", BUGS), "--release", "1.0", "--tests", runs, "--format", "json")
                .json();

        assertThat(forecast.at("/effort/personDays").asInt()).isEqualTo(3);
        assertThat(forecast.at("/bugs/found").asInt()).isEqualTo(2);
        assertThat(forecast.path("asOf").asText()).isEqualTo("2025-01-14");
        assertThat(forecast.path("warnings").toString()).contains("--as-of 2025-02-20");
    }

    @Test
    void anEffortTypeInAnExportIsEffortAndNoBug() throws IOException {
        Path bugs = file("bugs.csv", BUGS + "~A-3,Regression,Minor,Bo,2025-01-14,1.0");
        JsonNode forecast = Cli.run("forecast", bugs, "--set", "effortTypes=Regression", "--format", "json")
                .json();

        assertThat(forecast.at("/bugs/found").asInt()).isEqualTo(2);
        assertThat(forecast.at("/effort/personDays").asInt()).isEqualTo(3);
    }

    @Test
    void aFileInTheWrongPlaceIsRefusedWithTheReason() throws IOException {
        Path bugs = file("bugs.csv", BUGS);
        Path junit = file("junit.xml", "<?xml version='1.0'?>~<testsuites><testsuite name='a'/></testsuites>");
        Cli.run(
                        "forecast",
                        file(
                                "runs.csv",
                                "ID,Type,Priority,Created On,Status,Defects~T1,Regression,High,2025-01-13,Passed,"))
                .refused(2, "--tests");
        Cli.run("forecast", junit).refused(2, "JUnit", "automated");
        Cli.run("forecast", bugs, "--tests", junit).refused(2, "JUnit", "automated");
        Cli.run("forecast", bugs, "--tests", file("cut.csv", "Status,Tested By,Tested On"))
                .refused(2, "no test runs");
        Cli.run("forecast", bugs, "--tests", bugs).refused(2, "no list of test runs");
        Cli.run("forecast", bugs, "--tests", folder.resolve("none.csv")).refused(2, "does not exist");
    }

    @Test
    void bugsWithTheResultOfTheirRetestAreStillBugs() {
        assertThat(Samples.issues(Samples.write(
                        folder,
                        "Date raised,Tester,Status,Retest result~2025-01-13,ann,Closed,Pass~2025-01-14,ann,Open,Fail")))
                .hasSize(2);
    }

    @Test
    void aGlobFindsFilesInFoldersAndSaysWhenThereIsNone() throws IOException {
        Files.createDirectory(folder.resolve("old"));
        List<Path> files = List.of(file("a.csv", ""), file("old/b.csv", ""));
        file(".a.csv", "");

        assertThat(FileGlob.files(folder + "/*.csv")).isEqualTo(files.subList(0, 1));
        assertThat(FileGlob.files(folder + "/**/*.csv")).isEqualTo(files);
        assertThatThrownBy(() -> FileGlob.files(folder + "/*.xlsx")).hasMessageContaining("No file matches");
    }
}
