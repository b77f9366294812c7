package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.history.internal.Translations;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A header and its rows, whatever title or empty rows surround them. */
final class Table {
    /** About 500,000 exported issues. The whole text is held in memory. */
    static final int LIMIT_MEGABYTES = 200;

    /** A title and a few notes may stand above the header. */
    private static final int HEADER_WITHIN_ROWS = 30;

    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "summe", "gesamt", "totale");

    private final Origin origin;
    private final char separator;
    private final List<String> header;
    private final List<String> plainHeader;
    private final List<Row> rows = new ArrayList<>();

    /** A row. Cells are trimmed, and a missing one is empty. */
    record Row(Origin origin, long line, List<String> cells) {
        static Row of(Origin origin, long line, List<String> raw) {
            String[] cells = new String[raw.size()];
            Arrays.setAll(cells, i -> trim(raw.get(i)));
            return new Row(origin, line, Arrays.asList(cells));
        }

        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        List<String> filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }

        boolean isTotal() {
            return cells.stream().anyMatch(cell -> TOTALS.contains(plain(cell)));
        }

        BadInputException error(String problem) {
            return origin.error(line, problem);
        }

        /** Jira pads rows with hundreds of empty cells, which are not worth keeping. */
        private Row withoutPadding() {
            int used = cells.size();
            while (used > 0 && cells.get(used - 1).isEmpty()) {
                used--;
            }
            return new Row(origin, line, List.copyOf(cells.subList(0, used)));
        }
    }

    Table(Origin origin, char separator, List<String> header, List<Row> rows) {
        this.origin = origin;
        this.separator = separator;
        this.header = header;
        this.plainHeader = plain(header);
        this.rows.addAll(rows);
    }

    /**
     * Reads the CSV table whose header, in {@link #plain} form, passes the test.
     *
     * @param expected says what the header should have held
     */
    static Table read(Path file, @Nullable Charset encoding, Predicate<List<String>> isHeader, String expected) {
        Text text =
                Text.of(file, TextFile.bytes(file, LIMIT_MEGABYTES), encoding).filled();
        if (text.origin().doubtful()) {
            throw new BadInputException(file + ": " + Origin.ASK_ENCODING);
        }
        return find(Grid.ofCsv(text.origin(), text.content()), isHeader)
                .orElseThrow(() -> new BadInputException(file + " has no header row that Bugcast knows. " + expected));
    }

    /** The table in the first grid that has such a header. */
    static Optional<Table> find(List<Grid> grids, Predicate<List<String>> isHeader) {
        return grids.stream()
                .map(grid -> find(grid, isHeader))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Table> find(Grid grid, Predicate<List<String>> isHeader) {
        Table table = null;
        long line = 0;
        int above = 0;
        try {
            for (Row row : grid.rows()) {
                line = row.line()
                        + row.cells().stream()
                                .mapToInt(cell -> StringUtils.countMatches(cell, '\n'))
                                .sum();
                if (table != null) {
                    table.add(row.withoutPadding());
                } else if (isHeader.test(plain(row.cells()))) {
                    table = new Table(grid.origin(), grid.separator(), row.cells(), List.of());
                } else if (++above > HEADER_WITHIN_ROWS) {
                    break;
                }
            }
        } catch (UncheckedIOException e) {
            if (table != null) {
                throw grid.origin().error(line + 1, "a quote is never closed. Was the file cut short?");
            }
        }
        return Optional.ofNullable(table);
    }

    /** {@link Translations#plain}, except for Redmine's "#", which would leave nothing. */
    static String plain(String name) {
        return name.equals("#") ? name : Translations.plain(name);
    }

    private static List<String> plain(List<String> cells) {
        return cells.stream().map(Table::plain).toList();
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
        if (cells.size() <= header.size()) {
            rows.add(row);
        } else if (origin.sheet().isEmpty()) {
            throw row.error("the row has " + cells.size() + " cells, but the header has " + header.size()
                    + ". A value that holds the separator needs quotes.");
        } else {
            // In a workbook no cell can slip into the wrong column, so these are notes beside the table.
            add(new Row(origin, row.line(), cells.subList(0, header.size())).withoutPadding());
        }
    }

    /** Without the rows that are no data: some anywhere, and others only where they end the table. It says which. */
    Table without(Predicate<Row> anywhere, Predicate<Row> atTheEnd, Consumer<String> notes) {
        int end = rows.size();
        while (end > 0 && atTheEnd.or(anywhere).test(rows.get(end - 1))) {
            end--;
        }
        Map<Boolean, List<Row>> split = rows.subList(0, end).stream().collect(Collectors.partitioningBy(anywhere));
        List<Row> dropped = Stream.concat(
                        split.getOrDefault(true, List.of()).stream(), rows.subList(end, rows.size()).stream())
                .toList();
        if (!dropped.isEmpty()) {
            notes.accept(origin + ": left out as a note or a total: " + origin.unit() + " "
                    + StringUtils.abbreviate(
                            dropped.stream()
                                    .map(row -> Long.toString(row.line()))
                                    .collect(Collectors.joining(", ")),
                            60)
                    + ".");
        }
        return new Table(origin, separator, header, split.getOrDefault(false, List.of()));
    }

    Origin origin() {
        return origin;
    }

    char separator() {
        return separator;
    }

    List<String> header() {
        return header;
    }

    List<String> plainHeader() {
        return plainHeader;
    }

    List<Row> rows() {
        return rows;
    }

    /** Every column with one of these plain names, left to right. */
    List<Integer> columns(Collection<String> names) {
        return IntStream.range(0, header.size())
                .filter(i -> names.contains(plainHeader.get(i)))
                .boxed()
                .toList();
    }

    /** The first column with one of these plain names, or -1. */
    int column(String... names) {
        return columns(List.of(names)).stream().findFirst().orElse(-1);
    }
}
