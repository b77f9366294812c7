package dev.bugcast.files.table;

import dev.bugcast.files.table.Table.Row;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One way to see a file as rows of cells, before its header is known.
 *
 * @param separator a comma also stands for any source whose decimals have a point
 * @param rows can be gone through more than once
 */
public record Grid(Origin origin, char separator, Supplier<Stream<Row>> rows) {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern BLANKS = Pattern.compile("[\\s;\"\\u00A0]+");

    /** Rows that are made as they are read, and numbered from {@code first} to {@code last}. */
    public static Grid of(Origin origin, int first, int last, IntFunction<List<String>> cells) {
        IntFunction<Row> row = number -> Row.of(origin, number, cells.apply(number));
        return new Grid(origin, ',', () -> IntStream.rangeClosed(first, last).mapToObj(row));
    }

    /** A text under each separator that it might have. Nothing is parsed until it is asked for. */
    public static List<Grid> ofCsv(Text text) {
        Origin origin = text.origin().as("CSV", "line");
        return SEPARATORS.stream()
                .map(separator -> new Grid(origin, separator, () -> new TextRows(origin, text).ofCsv(separator)))
                .toList();
    }

    /** Columns that are set apart by any run of blanks, or else by commas. */
    public static Grid ofColumns(Text text) {
        Origin origin = text.origin().as("plain text", "line");
        return new Grid(origin, ',', () -> new TextRows(origin, text).ofLines(Grid::words));
    }

    private static List<String> words(String line) {
        List<String> words = BLANKS.splitAsStream(line)
                .map(word -> StringUtils.strip(word, ","))
                .filter(word -> !word.isEmpty())
                .toList();
        return words.size() == 1 ? List.of(words.get(0).split(",", -1)) : words;
    }
}
