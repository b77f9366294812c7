package dev.bugcast.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bugcast.SharedData;
import dev.bugcast.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** The public samples of what people bring, each with its known answer. */
class BroughtFilesTest {
    /** What the message must name. */
    private static final Map<String, String> REFUSALS =
            Map.of("year-first.csv", "--date-order", "start-date-with-gaps.csv", "Start date");

    @Test
    void eachGivesItsKnownAnswer() throws IOException {
        Path list = SharedData.file("data/brought/expected.csv");
        List<CSVRecord> rows = CSVParser.parse(
                        Files.readString(list),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();

        assertThat(rows).isNotEmpty().allSatisfy(row -> {
            Cli.Result result = Cli.run(Stream.concat(
                            Stream.of("forecast", list.resolveSibling(row.get("file")), "--format", "json"),
                            Stream.of(StringUtils.split(row.get("options"))))
                    .toArray());
            if (row.get("bugs").equals("refused")) {
                result.refused(2, REFUSALS.getOrDefault(row.get("file"), "Created Date"));
                return;
            }
            Map.of("bugs", "/bugs/found", "open", "/bugs/open", "end", "/asOf").forEach((column, place) -> {
                if (!row.get(column).isEmpty()) {
                    assertThat(result.json().at(place).asDouble(-1))
                            .as(column)
                            .isEqualTo(Double.parseDouble(row.get(column)));
                }
            });
        });
    }
}
