package dev.bugcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.cli.Cli;
import dev.bugcast.files.InputFile;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.ForecastJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/library.md. */
class LibraryExampleTest {
    @Test
    void itIsThisCodeAndAnOpenBlockerHolds(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("export.csv"),
                "Issue key,Issue Type,Priority,Created,Resolved,Affects Version/s\nA-1,Bug,Blocker,2025-01-06,,2.4\n");
        LocalDate asOf = LocalDate.of(2025, 1, 10);

        ReadOptions options = new ReadOptions(ZoneOffset.UTC, null, null, List.of("Bug"), "Priority");
        InputFile.Export export = (InputFile.Export) InputFile.read(List.of(file), options, false);
        ProjectView project = new ProjectView(export.history(List.of()), CountingRules.DEFAULT, asOf);
        DatedForecast forecast = Forecaster.forecast(project, "2.4", ForecastOptions.DEFAULT);
        Decision.Verdict verdict = forecast.decision().verdict();

        assertThat(verdict).isEqualTo(Decision.Verdict.HOLD);
        assertThat(Path.of("src/test/java/dev/bugcast/LibraryExampleTest.java"))
                .content()
                .containsIgnoringWhitespaces(
                        StringUtils.substringBetween(Files.readString(Path.of("docs/library.md")), "```java", "```"));
    }

    @Test
    void theLibraryHasTheDefaultsOfTheCommand(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("export.csv"), """
                Issue key,Issue Type,Priority,Severity,Created,Resolved,Fix Version/s
                A-1,Bug,Minor,Low,2025-01-06,2025-01-07,2.4
                A-2,Defect,Minor,Critical,2025-01-08,,2.4
                """);
        ReadOptions options = new ReadOptions(ZoneOffset.UTC, null, null, List.of("Bug"), "Priority");
        InputFile.Export export = (InputFile.Export) InputFile.read(List.of(file), options, false);
        ProjectView project =
                new ProjectView(export.history(List.of()), CountingRules.DEFAULT, LocalDate.of(2025, 1, 8));

        JsonNode forecast =
                Json.parse(Json.write(ForecastJson.of(Forecaster.forecast(project, "2.4", ForecastOptions.DEFAULT))));

        assertThat(forecast.at("/bugs/found").asInt()).isEqualTo(2);
        assertThat(forecast.at("/decision/blocking").findValuesAsText("key")).containsExactly("A-2");
        assertThat(forecast.path("decision"))
                .isEqualTo(Cli.run("forecast", file, "--release", "2.4", "--format", "json")
                        .json()
                        .path("decision"));
        assertThatThrownBy(() -> Forecaster.forecast(project, "4.2", ForecastOptions.DEFAULT))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no release");
    }
}
