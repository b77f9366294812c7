package dev.bugcast.files.internal.table;

import dev.bugcast.BadInputException;
import dev.bugcast.files.internal.table.Table.Row;
import dev.bugcast.files.internal.text.Origin;
import dev.bugcast.files.internal.text.Text;
import dev.bugcast.files.internal.text.TextReader;
import java.io.BufferedReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;

/**
 * One way to see a file as rows of cells, before its header is known.
 *
 * @param separator a comma also stands for any source whose decimals have a point
 * @param rows can be gone through more than once
 */
public record Grid(Origin origin, char separator, Iterable<Row> rows) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern BLANKS = Pattern.compile("[\\s;\"\\u00A0]+");

    /** Rows that are made as they are read, and numbered from {@code first} to {@code last}. */
    public static Grid of(Origin origin, int first, int last, IntFunction<List<String>> cells) {
        IntFunction<Row> row = number -> Row.of(origin, number, cells.apply(number));
        return new Grid(
                origin,
                ',',
                () -> IntStream.rangeClosed(first, last).mapToObj(row).iterator());
    }

    /** A text under each separator that it might have. Nothing is parsed until it is asked for. */
    public static List<Grid> ofCsv(Text text) {
        Origin origin = text.origin().as("CSV", "line");
        return SEPARATORS.stream()
                .map(separator -> new Grid(origin, separator, () -> csvRows(origin, text, separator)))
                .toList();
    }

    /** Columns that are set apart by any run of blanks, or else by commas. */
    public static Grid ofColumns(Text text) {
        Origin origin = text.origin().as("plain text", "line");
        return new Grid(origin, ',', () -> {
            AtomicLong number = new AtomicLong();
            TextReader reader = text.reader();
            return guarded(
                    new BufferedReader(reader).lines().iterator(),
                    reader,
                    origin,
                    () -> number.get() + 1,
                    line -> Row.of(origin, number.incrementAndGet(), words(line)));
        });
    }

    private static List<String> words(String line) {
        List<String> words = BLANKS.splitAsStream(line)
                .map(word -> StringUtils.strip(word, ","))
                .filter(word -> !word.isEmpty())
                .toList();
        return words.size() == 1 ? List.of(words.get(0).split(",", -1)) : words;
    }

    private static Iterator<Row> csvRows(Origin origin, Text text, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
        TextReader reader = text.reader();
        CSVParser parser = Uncheck.get(() -> CSVParser.parse(reader, format));
        AtomicLong next = new AtomicLong(1);
        return guarded(
                parser.iterator(),
                reader,
                origin,
                next::get,
                record -> Row.of(
                        origin, next.getAndSet(parser.getCurrentLineNumber() + 1), Arrays.asList(record.values())));
    }

    /** The error for a row that does not end has the parser's own as its cause, which tells it from the others. */
    private static <T> Iterator<Row> guarded(
            Iterator<T> records, TextReader reader, Origin origin, LongSupplier line, Function<T, Row> row) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                try {
                    return records.hasNext();
                } catch (UncheckedIOException e) {
                    String problem = reader.isPastTheLimit()
                            ? "a quote is never closed, or the row is past the limit of "
                                    + TextReader.LONGEST_ROW_MILLIONS + " million letters."
                            : "a quote is never closed. Was the file cut short?";
                    throw new BadInputException(origin.at(line.getAsLong()) + ": " + problem, e);
                }
            }

            @Override
            public Row next() {
                reader.endRow();
                return row.apply(records.next());
            }
        };
    }
}
