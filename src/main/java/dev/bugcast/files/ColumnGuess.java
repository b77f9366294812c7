package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.DateText;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.Statuses;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the roles of a team's own columns, from the words in their headers and from their values. */
final class ColumnGuess {
    private static final int SAMPLE_ROWS = 2000;

    private static final Pattern VERSION_ALONE =
            Pattern.compile("(?i)((product|app|software|sw) )?\\S+( (#|no\\.?|number|(d\\w\\w? )?release))?");

    private final Table table;
    private final List<Table.Row> rows;
    private final List<SampledColumn> free = new ArrayList<>();
    private final Map<ExportColumn, Integer> guessed = new EnumMap<>(ExportColumn.class);

    private ColumnGuess(Table table, Collection<List<Integer>> taken) {
        this.table = table;
        this.rows = table.stream().limit(SAMPLE_ROWS).toList();
        for (int i = 0; i < table.header().size(); i++) {
            int index = i;
            if (taken.stream().noneMatch(columns -> columns.contains(index))) {
                SampledColumn column = SampledColumn.of(table, rows, index);
                // An export may have thousands of empty custom fields, and none of them has a role.
                if (!column.values().isEmpty() || !column.header().startsWith("Custom field")) {
                    free.add(column);
                }
            }
        }
    }

    /** A row of words, one of which speaks of a date. */
    static boolean mayBeHeader(List<String> cells) {
        return isWords(cells, 2)
                && Stream.of(HeaderWords.DATE, HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED)
                        .anyMatch(words -> cells.stream().anyMatch(words::in));
    }

    /** So many cells or more, with no number and no date among them. */
    static boolean isWords(List<String> cells, int fewest) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count() >= fewest
                && cells.stream().noneMatch(cell -> NumberColumn.isNumber(cell) || DateText.parse(cell) != null);
    }

    static boolean hasDates(Table table) {
        return new ColumnGuess(table, List.of()).free.stream().anyMatch(SampledColumn::holdsDates);
    }

    /**
     * A column for each role that can be told.
     *
     * @param known the roles that have their columns already, or are to have none
     */
    static Map<ExportColumn, Integer> of(Table table, Map<ExportColumn, List<Integer>> known) {
        ColumnGuess guess = new ColumnGuess(table, known.values());
        guess.dates(!known.containsKey(ExportColumn.CREATED));
        guess.others();
        guess.guessed.keySet().removeAll(known.keySet());
        return guess.guessed;
    }

    private void dates(boolean needsCreated) {
        List<SampledColumn> dates = those(free, SampledColumn::holdsDates);
        List<SampledColumn> actual = those(dates, column -> !column.says(HeaderWords.PLANNED));
        take(
                ExportColumn.RESOLVED,
                saying(HeaderWords.FIXED).and(actual::contains),
                saying(HeaderWords.CLOSED).and(actual::contains));
        take(ExportColumn.UPDATED, saying(HeaderWords.CHANGED).and(actual::contains));
        if (needsCreated) {
            created(those(
                    actual,
                    saying(HeaderWords.FIXED, HeaderWords.CLOSED, HeaderWords.CHANGED, HeaderWords.LATER)
                            .negate()));
        }
        free.removeAll(dates);
    }

    private void created(List<SampledColumn> early) {
        List<SampledColumn> filing = Stream.of(HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED)
                .map(words -> those(early, saying(words)))
                .filter(named -> !named.isEmpty())
                .findFirst()
                // Among a tracker's custom fields, any date could be mistaken for it.
                .orElse(those(early, column -> !Table.plain(column.header()).startsWith("customfield")));
        // Every issue has been filed, so of several columns, one with gaps is not that.
        int most =
                filing.stream().mapToInt(column -> column.values().size()).max().orElse(0);
        List<SampledColumn> full = those(filing, column -> column.values().size() == most);
        if (full.size() > 1) {
            throw new BadInputException(table.origin() + " has several columns that may say when each issue was filed: "
                    + full.stream().map(SampledColumn::header).collect(Collectors.joining(", "))
                    + ". Name the right one with --column created=HEADER.");
        }
        take(ExportColumn.CREATED, full::contains);
    }

    private void others() {
        Predicate<SampledColumn> finder = saying(HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED);
        Predicate<SampledColumn> person = saying(HeaderWords.PERSON);
        take(ExportColumn.REPORTER, saying(HeaderWords.REPORTER).or(person.and(finder)));
        take(ExportColumn.ASSIGNEE, saying(HeaderWords.ASSIGNEE).or(person.and(saying(HeaderWords.FIXED))));
        take(
                ExportColumn.PRIORITY,
                saying(HeaderWords.SEVERITY).and(SampledColumn::isShort),
                saying(HeaderWords.PRIORITY).and(SampledColumn::isShort),
                SampledColumn::holdsSeverities);
        Predicate<String> isStatus = value -> Statuses.isKnown(Statuses.byItsWords(value));
        take(
                ExportColumn.STATUS,
                column -> column.says(HeaderWords.STATUS) && column.has(isStatus),
                column -> column.mostly(isStatus));
        Predicate<SampledColumn> version = saying(HeaderWords.VERSION);
        Predicate<SampledColumn> fix = saying(HeaderWords.FIXED, HeaderWords.CLOSED, HeaderWords.PLANNED);
        take(ExportColumn.FIX, version.and(fix).and(SampledColumn::isShort));
        take(
                ExportColumn.AFFECTS,
                version.and(saying(HeaderWords.FOUND, HeaderWords.FILED)),
                version.and(column -> VERSION_ALONE.matcher(column.header()).matches() && column.isShort()));
        take(ExportColumn.TYPE, SampledColumn::holdsTypes);
        take(ExportColumn.COMPONENT, saying(HeaderWords.COMPONENT));
        // Rows with one key are taken as one issue, so a key must differ on all.
        take(
                ExportColumn.KEY,
                column -> (column.says(HeaderWords.KEY) || column.header().contains("#"))
                        && column.values().size() >= SampledColumn.MOST * rows.size()
                        && column.distinct() == column.values().size());
    }

    /** Gives a role to the first free column that passes the best test that any passes. */
    @SafeVarargs
    private void take(ExportColumn role, Predicate<SampledColumn>... bestFirst) {
        for (Predicate<SampledColumn> test : bestFirst) {
            for (int i = 0; i < free.size(); i++) {
                if (test.test(free.get(i))) {
                    guessed.put(role, free.remove(i).index());
                    return;
                }
            }
        }
    }

    private static Predicate<SampledColumn> saying(HeaderWords... any) {
        return column -> column.says(any);
    }

    private static List<SampledColumn> those(List<SampledColumn> columns, Predicate<SampledColumn> test) {
        return columns.stream().filter(test).toList();
    }
}
