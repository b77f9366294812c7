package dev.bugcast.files.table;

import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.history.names.Translations;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A header and its rows, whatever title or empty rows surround them.
 *
 * @param source reads the rows afresh each time
 */
public record Table(Origin origin, char separator, List<String> header, Supplier<Stream<Row>> source) {
    /** For a table that is held in memory, as all but an export are. */
    private static final int MOST_HELD_ROWS = 1_000_000;

    /** A title and a few notes may stand above the header. */
    private static final int HEADER_WITHIN_ROWS = 30;

    private static final AtomicReference<Map.Entry<List<String>, List<String>>> LAST_HEADER =
            new AtomicReference<>(Map.entry(List.of(), List.of()));

    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "totale");

    /** A row. Cells are trimmed, and a missing one is empty. */
    public record Row(Origin origin, long line, List<String> cells) {
        public static Row of(Origin origin, long line, List<String> raw) {
            String[] cells = raw.toArray(new String[0]);
            for (int i = 0; i < cells.length; i++) {
                if (!cells[i].isEmpty()) {
                    cells[i] = trim(cells[i]);
                }
            }
            return new Row(origin, line, Arrays.asList(cells));
        }

        public String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        public List<String> filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }

        /** Whether it has words in one cell and nothing else, as a note under a table has. */
        public boolean isLoneText() {
            return filled().size() == 1;
        }

        public boolean hasNoDigit() {
            return cells.stream().flatMapToInt(String::chars).noneMatch(Character::isDigit);
        }

        public boolean isTotal() {
            return cells.stream().anyMatch(cell -> TOTALS.contains(plain(cell)));
        }

        public BadInputException error(String problem) {
            return origin.error(line, problem);
        }

        /** Jira pads rows with hundreds of empty cells, which are not worth keeping. */
        private Row withoutPadding() {
            int used = cells.size();
            while (used > 0 && cells.get(used - 1).isEmpty()) {
                used--;
            }
            return used == cells.size()
                    ? this
                    : new Row(origin, line, Arrays.asList(cells.subList(0, used).toArray(new String[0])));
        }
    }

    /**
     * Reads the CSV table whose header, in {@link #plain} form, passes the test.
     *
     * @param expected says what the header should have held
     */
    public static Table read(Path file, @Nullable Charset encoding, Predicate<List<String>> isHeader, String expected) {
        Text text = Text.of(Source.of(file), encoding).filled();
        if (text.origin().doubtful()) {
            LoggerFactory.getLogger(Table.class).warn("{} is not in Unicode. {}", file, Origin.ASK_ENCODING);
        }
        return find(Grid.ofCsv(text), isHeader)
                .orElseThrow(() -> new BadInputException(file + " has no header row that Bugcast knows. " + expected));
    }

    /** The table in the first grid that has such a header. */
    public static Optional<Table> find(List<Grid> grids, Predicate<List<String>> isHeader) {
        return findAsWritten(grids, cells -> isHeader.test(plain(cells)));
    }

    /** The same for a test of the cells as they are written. */
    public static Optional<Table> findAsWritten(List<Grid> grids, Predicate<List<String>> isHeader) {
        return grids.stream()
                .map(grid -> find(grid, isHeader))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Table> find(Grid grid, Predicate<List<String>> isHeader) {
        try {
            return grid.rows()
                    .get()
                    .limit(HEADER_WITHIN_ROWS + 1)
                    .filter(row -> isHeader.test(row.cells()))
                    .findFirst()
                    .map(header -> below(header, grid));
        } catch (BadInputException e) {
            // Under another separator, the quotes may well be closed.
            if (e.getCause() instanceof CSVException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static Table below(Row header, Grid grid) {
        Supplier<Stream<Row>> rows = () -> grid.rows()
                .get()
                .dropWhile(row -> !row.equals(header))
                .skip(1)
                .map(row -> checked(row, header.cells))
                .filter(row -> isData(row, header.cells));
        return new Table(grid.origin(), grid.separator(), header.cells, rows);
    }

    /** {@link Translations#plain}, except for Redmine's "#", which would leave nothing. */
    public static String plain(String name) {
        return name.equals("#") ? name : Translations.plain(name);
    }

    private static List<String> plain(List<String> cells) {
        // The same header is asked for once for each role, and may have thousands of columns.
        Map.Entry<List<String>, List<String>> last = requireNonNull(LAST_HEADER.get());
        if (!last.getKey().equals(cells)) {
            last = Map.entry(cells, cells.stream().map(Table::plain).toList());
            LAST_HEADER.set(last);
        }
        return last.getValue();
    }

    private static String trim(String cell) {
        if (StringUtils.isAsciiPrintable(cell)) {
            return cell.strip();
        }
        return Text.normalized(cell)
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u200B", "")
                .strip();
    }

    private static Row checked(Row padded, List<String> header) {
        Row row = padded.withoutPadding();
        List<String> cells = row.cells();
        if (cells.size() <= header.size()) {
            return row;
        }
        if (row.origin().sheet().isEmpty()) {
            throw row.error("the row has " + cells.size() + " cells, but the header has " + header.size()
                    + ". A value that holds the separator needs quotes.");
        }
        // In a workbook no cell can slip into the wrong column, so these are notes beside the table.
        return new Row(row.origin(), row.line(), cells.subList(0, header.size())).withoutPadding();
    }

    /** Pages that were pasted together repeat the header. */
    private static boolean isData(Row row, List<String> header) {
        List<String> cells = row.cells();
        return !cells.isEmpty() && !(cells.size() > 1 && cells.equals(header.subList(0, cells.size())));
    }

    /** Without its first row, if that is no data. It says so. */
    public Table withoutFirst(Predicate<Row> isNote, Consumer<String> notes) {
        List<Row> first = stream().limit(1).filter(isNote).toList();
        sayLeftOut(first, notes);
        return first.isEmpty()
                ? this
                : new Table(origin, separator, header, () -> stream().skip(1));
    }

    /** Without the rows that end it and are no data. It says which, once it has been read to its end. */
    public Table withoutLast(Predicate<Row> isNote, Consumer<String> notes) {
        AtomicBoolean said = new AtomicBoolean();
        return new Table(origin, separator, header, () -> {
            List<Row> doubtful = new ArrayList<>();
            Stream<Row> kept = source.get().mapMulti((row, out) -> {
                doubtful.add(row);
                if (!isNote.test(row) || doubtful.size() > MOST_HELD_ROWS) {
                    doubtful.forEach(out);
                    doubtful.clear();
                }
            });
            return Stream.concat(
                    kept,
                    Stream.of(doubtful)
                            .mapMulti((last, out) -> sayLeftOut(said.getAndSet(true) ? List.of() : last, notes)));
        });
    }

    /**
     * For a table that can be held. Without the rows that are no data: some anywhere, and others only where they end
     * it. It says which.
     */
    public Table without(Predicate<Row> anywhere, Predicate<Row> atTheEnd, Consumer<String> notes) {
        List<Row> rows = rows();
        List<Row> kept = new ArrayList<>();
        List<Row> dropped = new ArrayList<>();
        int end = rows.size();
        while (end > 0 && atTheEnd.or(anywhere).test(rows.get(end - 1))) {
            end--;
        }
        for (int i = 0; i < rows.size(); i++) {
            (i >= end || anywhere.test(rows.get(i)) ? dropped : kept).add(rows.get(i));
        }
        sayLeftOut(dropped, notes);
        return new Table(origin, separator, header, kept::stream);
    }

    private void sayLeftOut(List<Row> dropped, Consumer<String> notes) {
        if (!dropped.isEmpty()) {
            String lines =
                    dropped.stream().map(row -> Long.toString(row.line())).collect(Collectors.joining(", "));
            notes.accept(origin + ": left out as a note or a total: " + origin.unit() + " "
                    + StringUtils.abbreviate(lines, 60) + ".");
        }
    }

    public List<String> plainHeader() {
        return plain(header);
    }

    /** Reads the rows afresh, and holds none. */
    public Stream<Row> stream() {
        return source.get();
    }

    public List<Row> rows() {
        List<Row> rows = stream().limit(MOST_HELD_ROWS + 1).toList();
        if (rows.size() > MOST_HELD_ROWS) {
            throw new BadInputException(origin + " has more rows than the limit of " + MOST_HELD_ROWS + ".");
        }
        return rows;
    }

    /** Every column with one of these plain names, left to right. */
    public List<Integer> columns(Collection<String> names) {
        List<String> plainHeader = plainHeader();
        return IntStream.range(0, header.size())
                .filter(i -> names.contains(plainHeader.get(i)))
                .boxed()
                .toList();
    }

    /** The first column with one of these plain names, or -1. */
    public int column(String... names) {
        return columns(List.of(names)).stream().findFirst().orElse(-1);
    }
}
