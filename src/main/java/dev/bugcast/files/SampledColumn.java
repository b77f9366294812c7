package dev.bugcast.files;

import dev.bugcast.files.table.DateText;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.TypeNames;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A column's header with its values in the first rows, from which its role is worked out.
 *
 * @param values without the blank ones
 */
record SampledColumn(int index, String header, List<String> values) {
    /** The share of values that must fit a pattern. A sheet that people type into has a few cells that fit none. */
    static final double MOST = 0.8;

    private static final int MOST_TYPES = 8;
    private static final Pattern VERSION_NUMBER = Pattern.compile("\\d\\.\\d\\d?\\.\\d\\d?");

    static SampledColumn of(Table table, List<Table.Row> rows, int index) {
        List<String> values = rows.stream()
                .map(row -> row.cell(index))
                .filter(cell -> !ExportPage.isBlank(cell))
                .toList();
        return new SampledColumn(index, table.header().get(index), values);
    }

    boolean says(HeaderWords... any) {
        return HeaderWords.anyIn(header, any);
    }

    boolean has(Predicate<String> value) {
        return values.stream().anyMatch(value);
    }

    /** Stops as soon as too many values have failed, since most columns fail most tests. */
    boolean mostly(Predicate<String> fits) {
        long allowed = values.size() - (long) Math.ceil(MOST * values.size());
        return !values.isEmpty()
                && values.stream().filter(fits.negate()).skip(allowed).findAny().isEmpty();
    }

    int distinct() {
        return Set.copyOf(values).size();
    }

    /** A name, and no free text. */
    boolean isShort() {
        return mostly(value -> value.length() <= 24);
    }

    /** A spreadsheet's day count passes for a date only under a header that speaks of one. */
    boolean holdsDates() {
        boolean named = says(HeaderWords.DATE);
        if (values.isEmpty()) {
            return named && says(HeaderWords.FIXED, HeaderWords.CLOSED);
        }
        return (named || !says(HeaderWords.VERSION))
                && mostly(value -> DateText.parse(value) != null
                        && (named || !NumberColumn.isNumber(value))
                        && !VERSION_NUMBER.matcher(value).matches());
    }

    boolean holdsSeverities() {
        Stream<SeverityLevel> levels = values.stream().flatMap(value -> SeverityLevel.of(value).stream());
        return isShort()
                && mostly(value ->
                        !NumberColumn.isNumber(value) && SeverityLevel.of(value).isPresent())
                && levels.distinct().count() > 2;
    }

    boolean holdsTypes() {
        return isShort()
                && distinct() <= MOST_TYPES
                && has(TypeNames::isKindOfBug)
                && (has("Bug"::equalsIgnoreCase) || distinct() * 2 <= values.size())
                && !says(HeaderWords.COMPONENT, HeaderWords.STATUS, HeaderWords.LABEL);
    }
}
