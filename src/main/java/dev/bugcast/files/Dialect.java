package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.Table;
import java.net.URL;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;

/**
 * One tracker's export: a row of {@code trackers.csv}. There, bars separate alternatives, best first, and a plus joins
 * headers that must all be there. A column that the row does not find is looked for under Jira's names.
 *
 * @param tracker empty for the last row, which takes any other file
 * @param joinsValues whether several versions share one cell, with commas
 * @param advice how to export the dates on which issues were filed
 */
record Dialect(
        String tracker,
        List<List<String>> signs,
        Map<ExportColumn, List<String>> names,
        boolean joinsValues,
        String advice) {
    private static final List<Dialect> ALL = load();

    /** Headers that Jira has, but that are too common to prove it. */
    private static final Set<String> COMMON = Set.of("key", "workitemtype");

    static Dialect of(List<String> plainHeader) {
        // Only Jira has this column, whatever else someone has added to the file.
        boolean jira = plainHeader.contains("issuekey");
        return ALL.stream()
                .filter(dialect -> jira ? dialect.isJira() : dialect.fits(plainHeader))
                .findFirst()
                .orElse(ALL.get(ALL.size() - 1));
    }

    boolean isJira() {
        return tracker.equals("Jira");
    }

    /** Whether its tracker has such a column, which an export may yet leave out. */
    boolean has(ExportColumn column) {
        return isJira()
                || (!tracker.isEmpty() && !names.getOrDefault(column, List.of()).isEmpty());
    }

    private boolean fits(List<String> plainHeader) {
        return isJira()
                ? plainHeader.stream()
                        .anyMatch(name -> !COMMON.contains(name)
                                && (ExportColumn.KEY.names().contains(name)
                                        || ExportColumn.TYPE.names().contains(name)))
                : signs.stream().anyMatch(plainHeader::containsAll);
    }

    /** The plain names under which this header has a column; none if it has no such column. */
    Set<String> find(ExportColumn column, List<String> plainHeader) {
        Optional<Set<String>> own = names.getOrDefault(column, List.of()).stream()
                .filter(plainHeader::contains)
                .findFirst()
                .map(Set::of);
        boolean asJira = switch (column) {
            case LABELS, CANCELLED -> false;
            case COMMENT, WORKLOG, ID ->
                isJira() || tracker.isEmpty() || (column == ExportColumn.COMMENT && plainHeader.contains("comment"));
            default -> true;
        };
        Optional<Set<String>> jiras =
                Optional.of(column.names()).filter(all -> asJira && !Collections.disjoint(all, plainHeader));
        return (isJira() || tracker.isEmpty() ? jiras.or(() -> own) : own.or(() -> jiras)).orElse(Set.of());
    }

    private static List<Dialect> load() {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        URL table = requireNonNull(Dialect.class.getResource("trackers.csv"));
        return Uncheck.get(() -> CSVParser.parse(IOUtils.toString(table, UTF_8), format)).stream()
                .map(Dialect::read)
                .toList();
    }

    private static Dialect read(CSVRecord row) {
        Map<ExportColumn, List<String>> names = new EnumMap<>(ExportColumn.class);
        ExportColumn.ROLES.forEach((role, column) -> names.put(column, plain(row.get(role), '|')));
        List<List<String>> signs = Stream.of(StringUtils.split(row.get("known by"), '|'))
                .map(sign -> plain(sign, '+'))
                .toList();
        return new Dialect(
                row.get("tracker"), signs, names, row.get("joins values").equals("yes"), row.get("to get dates"));
    }

    private static List<String> plain(String names, char separator) {
        return Stream.of(StringUtils.split(names, separator)).map(Table::plain).toList();
    }
}
