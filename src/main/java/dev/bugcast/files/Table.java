package dev.bugcast.files;

import dev.bugcast.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file's header and rows, whatever its separator, and whatever title or empty rows surround them. */
final class Table {
    /** About 500,000 exported issues. The whole text is held in memory. */
    private static final int LIMIT_MEGABYTES = 200;

    /** A title and a few notes may stand above the header. */
    private static final int HEADER_WITHIN_ROWS = 30;

    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Path file;
    private final char separator;
    private final List<String> header;
    private final List<Row> rows = new ArrayList<>();

    /** A data row. Cells are trimmed, and a missing one is empty. */
    record Row(Path file, long line, List<String> cells) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        BadInputException error(String problem) {
            return new BadInputException(file + ", line " + line + ": " + problem);
        }
    }

    private Table(Path file, char separator, List<String> header) {
        this.file = file;
        this.separator = separator;
        this.header = header;
    }

    /**
     * Reads the table whose header, in {@link #plain} form, passes the test.
     *
     * @param expected says what the header should have held
     */
    static Table read(Path file, @Nullable Charset encoding, Predicate<List<String>> isHeader, String expected) {
        String text = TextFile.read(file, LIMIT_MEGABYTES, encoding);
        if (text.isBlank()) {
            throw new BadInputException(file + " is empty.");
        }
        for (char separator : SEPARATORS) {
            Table table = parse(file, text, separator, isHeader);
            if (table != null) {
                return table;
            }
        }
        throw new BadInputException(file + " has no header row that Bugcast knows. " + expected);
    }

    /** A name without case, accents, spaces or punctuation, so that spellings of it compare equal. */
    static String plain(String name) {
        String decomposed = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        return NOT_ALPHANUMERIC.matcher(decomposed).replaceAll("");
    }

    private static @Nullable Table parse(Path file, String text, char separator, Predicate<List<String>> isHeader) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
        Table table = null;
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                if (table != null) {
                    table.add(new Row(file, line, cells));
                } else if (isHeader.test(plain(cells))) {
                    table = new Table(
                            file, separator, record.stream().map(Table::trim).toList());
                } else if (record.getRecordNumber() > HEADER_WITHIN_ROWS) {
                    return null;
                }
                line = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            if (table != null) {
                throw new BadInputException(
                        file + ", line " + line + ": a quote is never closed. Was the file cut short?", e);
            }
        }
        return table;
    }

    private static List<String> plain(List<String> cells) {
        return cells.stream().map(Table::plain).toList();
    }

    /** Jira pads rows with hundreds of empty cells, which are not worth keeping. */
    private static List<String> cells(CSVRecord record) {
        String[] cells = record.values();
        int used = 0;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = trim(cells[i]);
            used = cells[i].isEmpty() ? used : i + 1;
        }
        return Arrays.asList(Arrays.copyOf(cells, used));
    }

    private static String trim(String cell) {
        return cell.isEmpty()
                ? ""
                : cell.replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .replace("\u200B", "")
                        .strip();
    }

    private void add(Row row) {
        List<String> cells = row.cells();
        // Pages that were pasted together repeat the header.
        if (cells.isEmpty()
                || (cells.size() <= header.size()
                        && cells.equals(header.subList(0, cells.size()))
                        && cells.size() > 1)) {
            return;
        }
        if (cells.size() > header.size()) {
            throw row.error("the row has " + cells.size() + " cells, but the header has " + header.size()
                    + ". A value that holds the separator needs quotes.");
        }
        rows.add(row);
    }

    Path file() {
        return file;
    }

    char separator() {
        return separator;
    }

    List<String> header() {
        return header;
    }

    List<Row> rows() {
        return rows;
    }

    /** Every column with one of these plain names, left to right. */
    List<Integer> columns(Collection<String> names) {
        return IntStream.range(0, header.size())
                .filter(i -> names.contains(plain(header.get(i))))
                .boxed()
                .toList();
    }

    /** The first column with one of these plain names, or -1. */
    int column(String... names) {
        return columns(List.of(names)).stream().findFirst().orElse(-1);
    }
}
