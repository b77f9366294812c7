package dev.bugcast.files;

import dev.bugcast.files.Table.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.lang3.StringUtils;

/**
 * One way to see a file as rows of cells, before its header is known.
 *
 * @param separator a comma also stands for any source whose decimals have a point
 * @param rows can be gone through more than once
 */
record Grid(Origin origin, char separator, Iterable<Row> rows) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern BLANKS = Pattern.compile("[\\s;\"\\u00A0]+");

    /** A text under each separator that it might have. Nothing is parsed until it is asked for. */
    static List<Grid> ofCsv(Origin source, String text) {
        Origin origin = source.as("CSV", "line");
        return SEPARATORS.stream()
                .map(separator -> new Grid(origin, separator, () -> csvRows(origin, text, separator)))
                .toList();
    }

    /** Columns that are set apart by any run of blanks, or else by commas. */
    static Grid ofColumns(Origin source, String text) {
        Origin origin = source.as("plain text", "line");
        return new Grid(origin, ',', () -> {
            AtomicLong number = new AtomicLong();
            return text.lines()
                    .map(line -> Row.of(origin, number.incrementAndGet(), words(line)))
                    .iterator();
        });
    }

    private static List<String> words(String line) {
        List<String> words = BLANKS.splitAsStream(line)
                .map(word -> StringUtils.strip(word, ","))
                .filter(word -> !word.isEmpty())
                .toList();
        return words.size() == 1 ? List.of(words.get(0).split(",", -1)) : words;
    }

    private static Iterator<Row> csvRows(Origin origin, String text, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
        try {
            CSVParser parser = CSVParser.parse(text, format);
            AtomicLong next = new AtomicLong(1);
            return parser.stream()
                    .map(record -> Row.of(
                            origin, next.getAndSet(parser.getCurrentLineNumber() + 1), Arrays.asList(record.values())))
                    .iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
