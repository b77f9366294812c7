package dev.bugcast.files;

import static dev.bugcast.files.HeaderWords.ASSIGNEE;
import static dev.bugcast.files.HeaderWords.AUTOMATION;
import static dev.bugcast.files.HeaderWords.CHANGED;
import static dev.bugcast.files.HeaderWords.CLOSED;
import static dev.bugcast.files.HeaderWords.COMPONENT;
import static dev.bugcast.files.HeaderWords.DATE;
import static dev.bugcast.files.HeaderWords.EXECUTED;
import static dev.bugcast.files.HeaderWords.FILED;
import static dev.bugcast.files.HeaderWords.FIXED;
import static dev.bugcast.files.HeaderWords.KEY;
import static dev.bugcast.files.HeaderWords.LATER;
import static dev.bugcast.files.HeaderWords.PERSON;
import static dev.bugcast.files.HeaderWords.PLANNED;
import static dev.bugcast.files.HeaderWords.RESULT;
import static dev.bugcast.files.HeaderWords.SOMEONE;
import static dev.bugcast.files.HeaderWords.STATUS;
import static dev.bugcast.files.HeaderWords.SUITE;
import static dev.bugcast.files.HeaderWords.TESTER;
import static dev.bugcast.files.HeaderWords.TEST_AREA;
import static dev.bugcast.files.HeaderWords.TEST_KIND;
import static dev.bugcast.files.HeaderWords.TEST_PLAN;
import static dev.bugcast.files.HeaderWords.VERSION;

import dev.bugcast.Tables;
import dev.bugcast.files.formats.Documents;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.Statuses;
import dev.bugcast.history.names.Translations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The columns of a table of test runs, worked out from their headers and values. A missing column is -1. */
final class TestRunColumns {
    private static final int SAMPLE_ROWS = 500;
    private static final Set<String> VERDICTS = words("result.verdict");
    private static final Set<String> OTHER_RESULTS = words("result.other");
    private static final Set<String> NOT_RUN = words("result.not-run");
    private static final Set<String> AUTOMATED_KINDS = words("automated.kind");
    private static final Set<String> YES = words("automated.yes");
    private static final Set<String> MACHINE_NAMES = words("automated.tester");
    private static final Pattern NAME_PARTS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    final Table table;
    final int result;
    final int day;
    final int tester;
    final int release;
    final int area;

    private final List<SampledColumn> free = new ArrayList<>();
    private final List<SampledColumn> kinds;
    private final boolean showsVerdicts;
    private final boolean showsBugs;

    TestRunColumns(Table table) {
        this.table = table;
        // A row of hints and a note under the table have no digit, or only one cell.
        List<Table.Row> rows = table.stream()
                .limit(SAMPLE_ROWS)
                .filter(row -> !row.isLoneText() && !row.isTotal() && !row.hasNoDigit())
                .toList();
        for (int i = 0; i < table.header().size(); i++) {
            free.add(SampledColumn.of(table, rows, i));
        }
        Predicate<SampledColumn> named = saying(RESULT, STATUS);
        Predicate<SampledColumn> holdsResults = column -> column.mostly(TestRunColumns::isResult);
        Predicate<SampledColumn> holdsVerdicts = holdsResults.and(column -> column.has(TestRunColumns::isVerdict));
        showsVerdicts = free.stream().anyMatch(named.and(holdsVerdicts));
        result = take(
                named.and(holdsVerdicts),
                named.and(holdsResults),
                holdsVerdicts,
                named.and(column -> column.has(TestRunColumns::isResult)));
        showsBugs = free.stream().anyMatch(TestRunColumns::describesBugs);
        day = takeDay();
        tester = takeTester();
        Predicate<SampledColumn> isName = column -> !column.values().isEmpty() && !column.says(KEY);
        release = take(saying(VERSION).and(isName), saying(TEST_PLAN).and(isName));
        area = take(
                saying(COMPONENT).and(isName),
                saying(TEST_AREA).and(isName),
                saying(SUITE).and(isName));
        kinds = free.stream().filter(saying(AUTOMATION, TEST_KIND)).toList();
    }

    /** Each reading of a sheet under a header that could be that of test runs. The widest rows come first. */
    static Stream<TestRunColumns> candidates(Documents.Page page) {
        return Stream.of(4, 3, 2)
                .flatMap(fewest -> Table.findAsWritten(page.tables(), cells -> isHeader(cells, fewest)).stream())
                .map(TestRunColumns::new);
    }

    private static boolean isHeader(List<String> cells, int fewest) {
        return ColumnGuess.isWords(cells, fewest)
                && cells.stream().anyMatch(cell -> HeaderWords.anyIn(cell, RESULT, STATUS, TESTER, EXECUTED, DATE));
    }

    /** Whether a sheet's rows passed or failed, with nothing to show that they are bugs whose fixes were tested. */
    static boolean holdsResults(Documents.Page page) {
        Predicate<List<String>> hasResult = cells -> ColumnGuess.isWords(cells, 3)
                && cells.stream().anyMatch(cell -> HeaderWords.anyIn(cell, RESULT, STATUS));
        return Table.findAsWritten(page.tables(), hasResult)
                .filter(TestRunColumns::mayHoldResults)
                .map(TestRunColumns::new)
                .filter(columns -> columns.showsVerdicts && !columns.showsBugs)
                .isPresent();
    }

    /** A quick test, which spares nearly every export the sampling of all its columns. */
    private static boolean mayHoldResults(Table table) {
        List<Integer> named = IntStream.range(0, table.header().size())
                .filter(i -> HeaderWords.anyIn(table.header().get(i), RESULT, STATUS))
                .boxed()
                .toList();
        return table.stream()
                .limit(SAMPLE_ROWS / 5)
                .anyMatch(row ->
                        named.stream().map(row::cell).anyMatch(value -> isResult(value) && !Statuses.isKnown(value)));
    }

    /** "Regression" is a kind of test too, so only the plain words for a bug count as its type. */
    private static boolean describesBugs(SampledColumn column) {
        boolean statuses = column.says(STATUS)
                && !column.says(AUTOMATION, EXECUTED)
                && column.mostly(value -> Statuses.isKnown(Statuses.byItsWords(value)));
        return statuses
                || (column.says(TEST_KIND)
                        && column.has(value -> Translations.english(value).matches("(?i)bug|defect")));
    }

    /** The day on which a case was written or is due is not the day of a run. */
    private int takeDay() {
        Predicate<SampledColumn> dates = column -> !column.says(PLANNED, VERSION) && column.holdsDates();
        Predicate<SampledColumn> ofTheRun = saying(FILED, CHANGED, LATER, FIXED).negate();
        return take(
                // A test tool's own name for it holds even where the first rows have not been run.
                column -> Table.plain(column.header()).matches("(tested|executed)(on|at)|executiondate"),
                saying(EXECUTED).and(saying(FILED).negate()).and(dates),
                ofTheRun.and(saying(CLOSED))
                        .and(dates)
                        .and(column -> !column.values().isEmpty()),
                ofTheRun.and(dates),
                column -> showsVerdicts && dates.test(column));
    }

    /** Whoever wrote a case or was given it may not have run it, so those columns come last. */
    private int takeTester() {
        Predicate<SampledColumn> names = column -> !column.says(DATE, AUTOMATION, VERSION) && !column.holdsDates();
        Predicate<SampledColumn> otherRole = saying(FILED, CHANGED, LATER, FIXED, ASSIGNEE);
        Predicate<SampledColumn> own = names.and(otherRole.negate());
        return take(
                own.and(saying(EXECUTED)).and(saying(PERSON, SOMEONE)),
                own.and(saying(TESTER)).and(saying(RESULT, STATUS).negate()),
                own.and(saying(PERSON, SOMEONE)),
                names.and(saying(TESTER)),
                column -> showsVerdicts
                        && Table.plain(column.header()).equals("name")
                        && column.distinct() < column.values().size(),
                column -> showsVerdicts && names.test(column) && column.says(ASSIGNEE),
                column -> showsVerdicts && names.test(column) && column.says(PERSON));
    }

    /** Takes the first free column that passes the best test that any passes. */
    @SafeVarargs
    private int take(Predicate<SampledColumn>... bestFirst) {
        for (Predicate<SampledColumn> test : bestFirst) {
            for (int i = 0; i < free.size(); i++) {
                if (test.test(free.get(i))) {
                    return free.remove(i).index();
                }
            }
        }
        return -1;
    }

    boolean isComplete() {
        return day >= 0 && tester >= 0;
    }

    /** Whether the row was run at all. An export lists the tests that are still to be run too. */
    boolean wasRun(Table.Row row) {
        boolean hasResult = !showsVerdicts || !ExportPage.isBlank(row.cell(result));
        return hasResult && !ExportPage.isBlank(row.cell(day)) && !NOT_RUN.contains(key(row.cell(result)));
    }

    boolean isAutomated(Table.Row row) {
        for (SampledColumn kind : kinds) {
            String value = key(row.cell(kind.index()));
            if (AUTOMATED_KINDS.contains(value) || (YES.contains(value) && kind.says(AUTOMATION))) {
                return true;
            }
        }
        String account = StringUtils.substringBefore(row.cell(tester), '@');
        return NAME_PARTS.splitAsStream(account).map(TestRunColumns::key).anyMatch(MACHINE_NAMES::contains);
    }

    String header(int column) {
        return table.header().get(column);
    }

    /** For the note that says how the file was read. */
    String inWords() {
        Map<String, Integer> roles = new LinkedHashMap<>();
        roles.put("day", day);
        roles.put("tester", tester);
        roles.put("result", result);
        roles.put("release", release);
        roles.put("area", area);
        return roles.entrySet().stream()
                .filter(role -> role.getValue() >= 0)
                .map(role -> role.getKey() + "=" + header(role.getValue()))
                .collect(Collectors.joining(", "));
    }

    private static boolean isVerdict(String value) {
        return VERDICTS.contains(key(value));
    }

    private static boolean isResult(String value) {
        return isVerdict(value) || OTHER_RESULTS.contains(key(value)) || NOT_RUN.contains(key(value));
    }

    private static Predicate<SampledColumn> saying(HeaderWords... any) {
        return column -> column.says(any);
    }

    private static Set<String> words(String name) {
        return Tables.WORDS.list(name).stream().map(TestRunColumns::key).collect(Collectors.toUnmodifiableSet());
    }

    /** A tick or a cross has no letters, and stays as it is. */
    private static String key(String value) {
        return StringUtils.defaultIfEmpty(Table.plain(value), value);
    }
}
