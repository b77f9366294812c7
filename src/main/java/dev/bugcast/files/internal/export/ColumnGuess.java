package dev.bugcast.files.internal.export;

import dev.bugcast.BadInputException;
import dev.bugcast.files.internal.table.DateText;
import dev.bugcast.files.internal.table.NumberColumn;
import dev.bugcast.files.internal.table.Table;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.history.internal.triage.SeverityLevel;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the roles of a team's own columns, from the words in their headers and from their values. */
public final class ColumnGuess {
    private static final int SAMPLE_ROWS = 2000;

    /** A sheet that people type into has a few cells that fit no pattern. */
    private static final double MOST = 0.8;

    private static final int MOST_TYPES = 8;

    private final Table table;
    private final List<Table.Row> rows;
    private final Set<Integer> taken;
    private final Map<ExportColumn, Integer> guessed = new EnumMap<>(ExportColumn.class);

    private ColumnGuess(Table table, Set<Integer> taken) {
        this.table = table;
        this.rows = table.stream().limit(SAMPLE_ROWS).toList();
        this.taken = new HashSet<>(taken);
    }

    /** A row of words, one of which speaks of a date. */
    public static boolean mayBeHeader(List<String> cells) {
        return isWords(cells, 2)
                && cells.stream()
                        .anyMatch(cell -> Stream.of(
                                        HeaderWords.DATE, HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED)
                                .anyMatch(words -> words.in(cell)));
    }

    /** So many cells or more, with no number and no date among them. */
    public static boolean isWords(List<String> cells, int fewest) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count() >= fewest
                && cells.stream().noneMatch(cell -> NumberColumn.isNumber(cell) || DateText.parse(cell) != null);
    }

    public static boolean hasDates(Table table) {
        return !new ColumnGuess(table, Set.of()).dateColumns().isEmpty();
    }

    /**
     * A column for each role that can be told.
     *
     * @param known the roles that have their columns already, or are to have none
     */
    static Map<ExportColumn, Integer> of(Table table, Map<ExportColumn, List<Integer>> known) {
        ColumnGuess guess = new ColumnGuess(
                table, known.values().stream().flatMap(List::stream).collect(Collectors.toSet()));
        guess.dates(known);
        guess.people();
        guess.triage();
        guess.others();
        guess.guessed.keySet().removeAll(known.keySet());
        return guess.guessed;
    }

    private void dates(Map<ExportColumn, List<Integer>> known) {
        List<Integer> dates = dateColumns();
        List<Integer> actual = dates.stream()
                .filter(column -> !says(column, HeaderWords.PLANNED))
                .toList();
        take(
                ExportColumn.RESOLVED,
                Stream.of(HeaderWords.FIXED, HeaderWords.CLOSED)
                        .flatMap(words -> actual.stream().filter(column -> says(column, words))));
        take(ExportColumn.UPDATED, actual.stream().filter(column -> says(column, HeaderWords.CHANGED)));
        List<Integer> early = actual.stream()
                .filter(column ->
                        !says(column, HeaderWords.FIXED, HeaderWords.CLOSED, HeaderWords.CHANGED, HeaderWords.LATER))
                .toList();
        if (!known.containsKey(ExportColumn.CREATED)) {
            List<Integer> filing = Stream.of(HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED)
                    .map(words ->
                            early.stream().filter(column -> says(column, words)).toList())
                    .filter(named -> !named.isEmpty())
                    .findFirst()
                    // Among a tracker's custom fields, any date could be mistaken for it.
                    .orElse(early.stream()
                            .filter(column -> !table.plainHeader().get(column).startsWith("customfield"))
                            .toList());
            // Every issue has been filed, so of several columns, one with gaps is not that.
            List<Integer> full = filing.stream()
                    .filter(column -> values(column).size()
                            == filing.stream()
                                    .mapToInt(other -> values(other).size())
                                    .max()
                                    .orElseThrow())
                    .toList();
            if (full.size() > 1) {
                throw new BadInputException(
                        table.origin() + " has several columns that may say when each issue was filed: "
                                + full.stream().map(table.header()::get).collect(Collectors.joining(", "))
                                + ". Name the right one with --column created=HEADER.");
            }
            take(ExportColumn.CREATED, full.stream());
        }
        taken.addAll(dates);
    }

    private void people() {
        take(
                ExportColumn.REPORTER,
                free().filter(column -> says(column, HeaderWords.REPORTER)
                        || (says(column, HeaderWords.PERSON)
                                && says(column, HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED))));
        take(
                ExportColumn.ASSIGNEE,
                free().filter(column -> says(column, HeaderWords.ASSIGNEE)
                        || (says(column, HeaderWords.PERSON) && says(column, HeaderWords.FIXED))));
    }

    private void triage() {
        take(
                ExportColumn.PRIORITY,
                Stream.of(
                                free().filter(column -> says(column, HeaderWords.SEVERITY) && isShort(column)),
                                free().filter(column -> says(column, HeaderWords.PRIORITY) && isShort(column)),
                                free().filter(column -> isShort(column)
                                        && mostly(
                                                column,
                                                value -> !NumberColumn.isNumber(value)
                                                        && SeverityLevel.of(value)
                                                                .isPresent())
                                        && values(column).stream()
                                                        .flatMap(value -> SeverityLevel.of(value).stream())
                                                        .distinct()
                                                        .count()
                                                > 2))
                        .flatMap(columns -> columns));
        Predicate<String> isStatus =
                value -> Statuses.isOpen(Statuses.byItsWords(value)) || Statuses.isClosed(Statuses.byItsWords(value));
        take(
                ExportColumn.STATUS,
                Stream.concat(
                        free().filter(column -> says(column, HeaderWords.STATUS)
                                && values(column).stream().anyMatch(isStatus)),
                        free().filter(column -> mostly(column, isStatus))));
    }

    private void others() {
        take(
                ExportColumn.FIX,
                free().filter(column -> says(column, HeaderWords.VERSION)
                        && says(column, HeaderWords.FIXED, HeaderWords.CLOSED, HeaderWords.PLANNED)
                        && isShort(column)));
        take(
                ExportColumn.AFFECTS,
                Stream.concat(
                        free().filter(column -> says(column, HeaderWords.VERSION)
                                && says(column, HeaderWords.FOUND, HeaderWords.FILED)),
                        free().filter(column -> says(column, HeaderWords.VERSION)
                                && table.header()
                                        .get(column)
                                        .strip()
                                        .matches(
                                                "(?i)((product|app|software|sw) )?\\S+( (#|no\\.?|number|(d\\w\\w? )?release))?")
                                && isShort(column))));
        take(
                ExportColumn.TYPE,
                free().filter(column -> isShort(column)
                        && Set.copyOf(values(column)).size() <= MOST_TYPES
                        && values(column).stream().anyMatch(Labels::isKindOfBug)
                        && (values(column).stream().anyMatch("Bug"::equalsIgnoreCase)
                                || Set.copyOf(values(column)).size() * 2
                                        <= values(column).size())
                        && !says(column, HeaderWords.COMPONENT, HeaderWords.STATUS, HeaderWords.LABEL)));
        take(ExportColumn.COMPONENT, free().filter(column -> says(column, HeaderWords.COMPONENT)));
        // Rows with one key are taken as one issue, so a key must differ on all.
        take(
                ExportColumn.KEY,
                free().filter(column -> (says(column, HeaderWords.KEY)
                                || table.header().get(column).contains("#"))
                        && mostlyFilled(column)
                        && Set.copyOf(values(column)).size() == values(column).size()));
    }

    /** A spreadsheet's day count passes for a date only under a header that speaks of one. */
    private List<Integer> dateColumns() {
        return free().filter(column -> mostly(
                                column,
                                value -> DateText.parse(value) != null
                                        && (says(column, HeaderWords.DATE) || !NumberColumn.isNumber(value))
                                        && !value.matches("\\d\\.\\d\\d?\\.\\d\\d?"))
                        || (values(column).isEmpty()
                                && says(column, HeaderWords.DATE)
                                && says(column, HeaderWords.FIXED, HeaderWords.CLOSED)))
                .filter(column -> !says(column, HeaderWords.VERSION) || says(column, HeaderWords.DATE))
                .toList();
    }

    private void take(ExportColumn role, Stream<Integer> bestFirst) {
        bestFirst.filter(column -> !taken.contains(column)).findFirst().ifPresent(column -> {
            guessed.put(role, column);
            taken.add(column);
        });
    }

    private Stream<Integer> free() {
        return IntStream.range(0, table.header().size()).boxed().filter(column -> !taken.contains(column));
    }

    private boolean says(int column, HeaderWords... any) {
        return Stream.of(any).anyMatch(words -> words.in(table.header().get(column)));
    }

    private List<String> values(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !ExportPage.isBlank(cell))
                .toList();
    }

    private boolean mostly(int column, Predicate<String> fits) {
        List<String> values = values(column);
        return !values.isEmpty() && values.stream().filter(fits).count() >= MOST * values.size();
    }

    private boolean mostlyFilled(int column) {
        return values(column).size() >= MOST * rows.size();
    }

    /** A name, and no free text. */
    private boolean isShort(int column) {
        return mostly(column, value -> value.length() <= 24);
    }
}
