package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.DateText;
import dev.bugcast.files.table.NumberColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.Statuses;
import dev.bugcast.history.names.TypeNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the roles of a team's own columns, from the words in their headers and from their values. */
final class ColumnGuess {
    private static final int SAMPLE_ROWS = 2000;

    /** A sheet that people type into has a few cells that fit no pattern. */
    private static final double MOST = 0.8;

    private static final int MOST_TYPES = 8;
    private static final Pattern VERSION_NUMBER = Pattern.compile("\\d\\.\\d\\d?\\.\\d\\d?");
    private static final Pattern VERSION_ALONE =
            Pattern.compile("(?i)((product|app|software|sw) )?\\S+( (#|no\\.?|number|(d\\w\\w? )?release))?");

    private final Table table;
    private final List<Table.Row> rows;
    private final List<Column> free = new ArrayList<>();
    private final Map<ExportColumn, Integer> guessed = new EnumMap<>(ExportColumn.class);

    /** @param values of the sampled rows that have one */
    private record Column(int index, String header, List<String> values) {
        boolean says(HeaderWords... any) {
            return Stream.of(any).anyMatch(words -> words.in(header));
        }

        boolean has(Predicate<String> value) {
            return values.stream().anyMatch(value);
        }

        boolean mostly(Predicate<String> fits) {
            return !values.isEmpty() && values.stream().filter(fits).count() >= MOST * values.size();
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
                    && mostly(value -> !NumberColumn.isNumber(value)
                            && SeverityLevel.of(value).isPresent())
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

    private ColumnGuess(Table table, Collection<List<Integer>> taken) {
        this.table = table;
        this.rows = table.stream().limit(SAMPLE_ROWS).toList();
        for (int i = 0; i < table.header().size(); i++) {
            int index = i;
            if (taken.stream().noneMatch(columns -> columns.contains(index))) {
                Stream<String> values =
                        rows.stream().map(row -> row.cell(index)).filter(cell -> !ExportPage.isBlank(cell));
                free.add(new Column(index, table.header().get(index), values.toList()));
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
        return new ColumnGuess(table, List.of()).free.stream().anyMatch(Column::holdsDates);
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
        List<Column> dates = those(free, Column::holdsDates);
        List<Column> actual = those(dates, column -> !column.says(HeaderWords.PLANNED));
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

    private void created(List<Column> early) {
        List<Column> filing = Stream.of(HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED)
                .map(words -> those(early, saying(words)))
                .filter(named -> !named.isEmpty())
                .findFirst()
                // Among a tracker's custom fields, any date could be mistaken for it.
                .orElse(those(early, column -> !Table.plain(column.header).startsWith("customfield")));
        // Every issue has been filed, so of several columns, one with gaps is not that.
        int most =
                filing.stream().mapToInt(column -> column.values.size()).max().orElse(0);
        List<Column> full = those(filing, column -> column.values.size() == most);
        if (full.size() > 1) {
            throw new BadInputException(table.origin() + " has several columns that may say when each issue was filed: "
                    + full.stream().map(Column::header).collect(Collectors.joining(", "))
                    + ". Name the right one with --column created=HEADER.");
        }
        take(ExportColumn.CREATED, full::contains);
    }

    private void others() {
        Predicate<Column> finder = saying(HeaderWords.FILED, HeaderWords.FOUND, HeaderWords.OPENED);
        Predicate<Column> person = saying(HeaderWords.PERSON);
        take(ExportColumn.REPORTER, saying(HeaderWords.REPORTER).or(person.and(finder)));
        take(ExportColumn.ASSIGNEE, saying(HeaderWords.ASSIGNEE).or(person.and(saying(HeaderWords.FIXED))));
        take(
                ExportColumn.PRIORITY,
                saying(HeaderWords.SEVERITY).and(Column::isShort),
                saying(HeaderWords.PRIORITY).and(Column::isShort),
                Column::holdsSeverities);
        Predicate<String> isStatus = value -> Statuses.isKnown(Statuses.byItsWords(value));
        take(
                ExportColumn.STATUS,
                column -> column.says(HeaderWords.STATUS) && column.has(isStatus),
                column -> column.mostly(isStatus));
        Predicate<Column> version = saying(HeaderWords.VERSION);
        Predicate<Column> fix = saying(HeaderWords.FIXED, HeaderWords.CLOSED, HeaderWords.PLANNED);
        take(ExportColumn.FIX, version.and(fix).and(Column::isShort));
        take(
                ExportColumn.AFFECTS,
                version.and(saying(HeaderWords.FOUND, HeaderWords.FILED)),
                version.and(column -> VERSION_ALONE.matcher(column.header).matches() && column.isShort()));
        take(ExportColumn.TYPE, Column::holdsTypes);
        take(ExportColumn.COMPONENT, saying(HeaderWords.COMPONENT));
        // Rows with one key are taken as one issue, so a key must differ on all.
        take(
                ExportColumn.KEY,
                column -> (column.says(HeaderWords.KEY) || column.header.contains("#"))
                        && column.values.size() >= MOST * rows.size()
                        && column.distinct() == column.values.size());
    }

    /** Gives a role to the first free column that passes the best test that any passes. */
    @SafeVarargs
    private void take(ExportColumn role, Predicate<Column>... bestFirst) {
        for (Predicate<Column> test : bestFirst) {
            for (int i = 0; i < free.size(); i++) {
                if (test.test(free.get(i))) {
                    guessed.put(role, free.remove(i).index);
                    return;
                }
            }
        }
    }

    private static Predicate<Column> saying(HeaderWords... any) {
        return column -> column.says(any);
    }

    private static List<Column> those(List<Column> columns, Predicate<Column> test) {
        return columns.stream().filter(test).toList();
    }
}
