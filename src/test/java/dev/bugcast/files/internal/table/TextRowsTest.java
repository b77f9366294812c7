package dev.bugcast.files.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bugcast.files.internal.text.Source;
import dev.bugcast.files.internal.text.Text;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.RandomStringUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextRowsTest {
    @ParameterizedTest
    @ValueSource(chars = {',', ';', '\t'})
    void anyTextIsSplitAsCommonsCsvSplitsIt(char separator) throws Exception {
        Random random = new Random(separator);
        for (int i = 0; i < 3000; i++) {
            String csv = RandomStringUtils.random(
                    random.nextInt(25), 0, 0, false, false, "ab ,;\t\"\"\n".toCharArray(), random);
            Text text = Text.of(Source.of(Path.of("data"), csv.getBytes(UTF_8)), UTF_8);
            Stream<Table.Row> rows = new TextRows(text.origin(), text).ofCsv(separator);
            List<Table.Row> expected = new ArrayList<>();
            try (CSVParser parser = CSVParser.parse(csv, format(separator))) {
                long line = 1;
                for (CSVRecord record : parser) {
                    expected.add(Table.Row.of(text.origin(), line, record.toList()));
                    line = parser.getCurrentLineNumber() + 1;
                }
                assertThat(rows.toList()).as(csv).isEqualTo(expected);
            } catch (UncheckedIOException open) {
                assertThatThrownBy(rows::toList).as(csv).hasMessageContaining("a quote is never closed");
            }
        }
    }

    private static CSVFormat format(char separator) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
    }
}
