package dev.bugcast.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.SharedData;
import dev.bugcast.cli.Cli;
import dev.bugcast.forecast.training.WorkScores;
import dev.bugcast.report.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {25, 100})
    void aRealTeamsPaceIsForecastBetterThanByResamplingItsLastMonth(int tasks) throws IOException {
        assertHonestAndBetter(WorkScores.pace(SharedData.file("data/train/TRAIN.work.csv"), tasks));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 0.5})
    void workThatIsAddedToASimulatedVersionIsAllowedFor(double added) {
        assertHonestAndBetter(WorkScores.growing(added, 150));
    }

    private static void assertHonestAndBetter(WorkScores.Score score) {
        assertThat(score.inside()).isBetween(0.72, 0.9);
        assertThat(score.loss()).isLessThan(score.peerLoss());
    }

    private Cli.Result run(String command, List<String> rows, Object... flags) {
        Path file = folder.resolve("export.csv");
        OutputFile.write(
                file,
                "Issue key,Issue Type,Priority,Created,Resolved,Affects Version/s,Fix Version/s\n"
                        + "A-1,Bug,Minor,2026-01-02,2026-01-03,1.0,\n" + String.join("\n", rows));
        return Cli.run(
                Stream.concat(Stream.of(command, file, "--release", "1.0", "--as-of", "2026-03-01"), Stream.of(flags))
                        .toArray());
    }

    /** One is finished every other day of January and February, so twenty more take about forty days. */
    private static List<String> reports(int open) {
        return IntStream.range(0, 30 + open)
                .mapToObj(i -> "A-%d,Story,Minor,2025-12-30,%s,,1.0"
                        .formatted(100 + i, i < 30 ? LocalDate.of(2026, 1, 2).plusDays(2L * i) : ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "A-2,Epic,Minor,2026-01-02,,,1.0", "A-2,Story,Minor,2026-01-02,,,"})
    void anExportWithoutPlannedWorkCannotTellAndNeverPasses(String row) {
        Cli.Result gate = run("gate", List.of(row), "--set", "shipWhen=unfinishedAtMost:0");

        assertThat(gate.code()).isEqualTo(3);
        assertThat(gate.out()).contains("the data show no work that is planned");
        assertThat(run("forecast", List.of(row), "--format", "json")
                        .json()
                        .path("work")
                        .isNull())
                .isTrue();
    }

    @Test
    void theCriterionFollowsThePaceAndWithoutItLateWorkIsAWarning() {
        BiFunction<String, String, JsonNode> on = (day, criteria) -> run(
                        "forecast", reports(20), "--ship-on", day, "--set", "shipWhen=" + criteria, "--format", "json")
                .json();

        assertThat(on.apply("2026-03-15", "unfinishedAtMost:0")
                        .at("/decision/verdict")
                        .asText())
                .isEqualTo("hold");
        assertThat(on.apply("2026-03-15", "unfinishedAtMost:19")
                        .at("/decision/verdict")
                        .asText())
                .isEqualTo("ship");
        assertThat(on.apply("2026-06-15", "unfinishedAtMost:0")
                        .at("/decision/verdict")
                        .asText())
                .isEqualTo("ship");
        JsonNode early = on.apply("2026-03-15", "openAtMost:5");
        assertThat(Json.date(early.at("/work/doneBy/p50")))
                .isBetween(LocalDate.of(2026, 4, 5), LocalDate.of(2026, 4, 20));
        assertThat(Json.texts(early.path("warningCodes"))).contains("work-late");
        assertThat(Json.texts(on.apply("2026-06-15", "openAtMost:5").path("warningCodes")))
                .doesNotContain("work-late");
    }

    @Test
    void nothingLaterThanTheAsOfDayReachesIt() {
        List<String> later = Stream.concat(
                        reports(20).stream().map(row -> row.replace("2025-12-30,,", "2025-12-30,2026-03-02,")),
                        Stream.of("A-900,Story,Minor,2026-03-02,,,1.0"))
                .toList();

        assertThat(run("forecast", later, "--format", "json").json().path("work"))
                .isEqualTo(
                        run("forecast", reports(20), "--format", "json").json().path("work"));
    }

    @Test
    void theNextReleaseByDateHasTheWorkOfAVersionThatIsOverdue() {
        Path versions = folder.resolve("versions.csv");
        OutputFile.write(
                versions,
                "name,release_date,released\n0.8,2025-12-01,true\n1.0,2026-02-01,false\n0.8.1,2026-02-10,true\n");
        run("forecast", reports(20));

        assertThat(Cli.run(
                                "forecast",
                                folder.resolve("export.csv"),
                                "--versions",
                                versions,
                                "--set",
                                "releaseField=dates",
                                "--as-of",
                                "2026-03-01",
                                "--format",
                                "json")
                        .json()
                        .at("/work/unfinished")
                        .asInt())
                .isEqualTo(20);
    }
}
