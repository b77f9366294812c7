package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.SharedData;
import dev.bugcast.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** Agreement with SciPy on the models of Rsrat and C-SFRAT, through the command. */
class PeerFitsTest {
    @Test
    void meetsEveryReferenceValue() throws IOException {
        List<CSVRecord> rows = CSVParser.parse(
                        Files.readString(SharedData.file("bench/peer-fits.csv")),
                        CSVFormat.DEFAULT.builder().setHeader().get())
                .getRecords();

        assertThat(rows).isNotEmpty().allSatisfy(row -> {
            Object[] command = Stream.concat(
                            Stream.of(
                                    "fit",
                                    SharedData.file("data/" + row.get("file")),
                                    "--model",
                                    row.get("model"),
                                    "--format",
                                    "json"),
                            Stream.of(StringUtils.split(row.get("options"))))
                    .toArray();
            assertThat(Cli.run(command)
                            .json()
                            .at("/models/0/" + row.get("statistic"))
                            .asDouble())
                    .as("%s", row)
                    .isCloseTo(Double.parseDouble(row.get("value")), within(Double.parseDouble(row.get("tolerance"))));
        });
    }
}
