package dev.bugcast.report;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Items as a table, with a row for each. */
public final class TextTable<T> {
    private final List<T> items;
    private final Map<String, Function<T, ?>> columns = new LinkedHashMap<>();

    public TextTable(List<T> items) {
        this.items = items;
    }

    public TextTable<T> column(String heading, Function<T, ?> cell) {
        columns.put(heading, cell);
        return this;
    }

    /** To five digits, with a dash for none. */
    TextTable<T> numbers(String heading, Function<T, @Nullable Double> cell) {
        return column(heading, item -> Words.number(cell.apply(item)));
    }

    public String csv() {
        return rows().map(row -> Csv.line(row.stream())).collect(Collectors.joining());
    }

    /** In aligned columns, under their headings. */
    public String text() {
        List<List<String>> rows = rows().map(row -> row.stream()
                        .map(cell -> Words.printable(cell.toString()))
                        .toList())
                .toList();
        int[] widths = new int[columns.size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(i -> "  " + StringUtils.rightPad(row.get(i), widths[i]))
                        .collect(Collectors.joining())
                        .stripTrailing())
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private Stream<Collection<?>> rows() {
        Stream<List<?>> body = items.stream()
                .map(item ->
                        columns.values().stream().map(cell -> cell.apply(item)).toList());
        return Stream.concat(Stream.of(columns.keySet()), body);
    }
}
