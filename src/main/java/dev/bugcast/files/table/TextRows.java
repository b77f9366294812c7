package dev.bugcast.files.table;

import dev.bugcast.BadInputException;
import dev.bugcast.files.table.Table.Row;
import java.io.BufferedReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.input.ProxyReader;
import org.jspecify.annotations.Nullable;

/** One pass over a text's rows, each with its line and within the limit for a row. */
final class TextRows {
    /** Jira allows 32,767 letters in a comment, so this is a row with hundreds of the longest. */
    private static final int LONGEST_ROW_MILLIONS = 16;

    private final Origin origin;
    private final Reader reader;
    private long line;
    private long lettersInRow;

    TextRows(Origin origin, Text text) {
        this.origin = origin;
        this.reader = new ProxyReader(text.reader()) {
            @Override
            protected void afterRead(int letters) {
                count(letters);
            }
        };
    }

    Stream<Row> ofLines(Function<String, List<String>> cells) {
        return rows(new BufferedReader(reader).lines().iterator(), cells, () -> line);
    }

    /** What follows a closing quote belongs to the cell, as in a spreadsheet. */
    Stream<Row> ofCsv(char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
        CSVParser parser = Uncheck.get(() -> format.parse(reader));
        return rows(parser.iterator(), record -> Arrays.asList(record.values()), parser::getCurrentLineNumber);
    }

    private <T> Stream<Row> rows(Iterator<T> records, Function<T, List<String>> cells, LongSupplier linesRead) {
        return Stream.generate(() -> {
                    line = linesRead.getAsLong() + 1;
                    lettersInRow = 0;
                    return next(records, cells);
                })
                .takeWhile(Objects::nonNull);
    }

    private <T> @Nullable Row next(Iterator<T> records, Function<T, List<String>> cells) {
        try {
            return records.hasNext() ? Row.of(origin, line, cells.apply(records.next())) : null;
        } catch (UncheckedIOException endInsideQuotes) {
            throw endless(". Was the file cut short?");
        }
    }

    /** The parser reads ahead, so a million is taken as 2^20, which leaves room for that. */
    private void count(int letters) {
        lettersInRow += letters;
        if (lettersInRow > LONGEST_ROW_MILLIONS << 20) {
            throw endless(", or the row is past the limit of " + LONGEST_ROW_MILLIONS + " million letters.");
        }
    }

    /** Its cause tells it from the errors that no other separator would avoid. */
    private BadInputException endless(String rest) {
        return new BadInputException(origin.at(line) + ": a quote is never closed" + rest, new CSVException(rest));
    }
}
