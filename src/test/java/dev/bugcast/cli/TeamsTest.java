package dev.bugcast.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The invented teams among the public data sets, each with the exit code that its situation calls for. */
class TeamsTest {
    private static final Pattern ARGUMENT = Pattern.compile("'([^']*)'|(\\S+)");

    @ParameterizedTest
    @ValueSource(strings = {"hold", "reach", "work", "evidence"})
    void theGateGivesEachItsKnownAnswer(String group) throws IOException {
        Path expected = SharedData.file("data/teams/expected.csv");
        List<CSVRecord> rows = CSVParser.parse(
                        expected, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())
                .stream()
                .filter(row -> row.get("group").equals(group))
                .toList();

        assertThat(rows).isNotEmpty().allSatisfy(row -> {
            Cli.Result result = Cli.run(Stream.concat(
                            Stream.of(
                                    "gate",
                                    expected.resolveSibling(row.get("file")),
                                    "--versions",
                                    expected.resolveSibling("versions.csv")),
                            ARGUMENT.matcher(row.get("options"))
                                    .results()
                                    .map(match -> requireNonNullElse(match.group(1), match.group())))
                    .toArray());
            assertThat(result.code()).as(result.out() + result.err()).isEqualTo(Integer.parseInt(row.get("exit")));
            assertThat(result.out()).contains(row.get("names"));
        });
    }

    @Test
    void aReleaseThatCalmsDownMeetsNoCliffAndNoFalseWarning() {
        Path file = SharedData.file("data/teams/calming.csv");
        List<JsonNode> nights = LocalDate.of(2026, 5, 30)
                .datesUntil(LocalDate.of(2026, 6, 8))
                .map(day -> Cli.run(
                                "forecast",
                                file,
                                "--versions",
                                file.resolveSibling("versions.csv"),
                                "--release",
                                "2.5",
                                "--as-of",
                                day,
                                "--format",
                                "json")
                        .json())
                .toList();

        assertThat(nights)
                .allSatisfy(night -> assertThat(night.path("warningCodes")).isEmpty());
        assertThat(IntStream.range(1, nights.size())
                        .mapToDouble(i -> Math.abs(nights.get(i)
                                        .at("/decision/chance")
                                        .asDouble()
                                - nights.get(i - 1).at("/decision/chance").asDouble())))
                .allMatch(move -> move <= 0.15);
    }
}
