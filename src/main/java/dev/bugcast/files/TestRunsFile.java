package dev.bugcast.files;

import dev.bugcast.BadInputException;
import dev.bugcast.files.formats.Documents;
import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.DateOrder;
import dev.bugcast.files.table.DateText;
import dev.bugcast.files.table.Origin;
import dev.bugcast.files.table.Table;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.WorkDay;
import dev.bugcast.history.names.Translations;
import dev.bugcast.history.names.VersionCell;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads test runs, from a test tool's export or a team's own sheet, as issues with the role {@link Issue.Role#EFFORT}.
 * A manual run is one person's record on one day, so the runs of one person, day, release and area give one issue. The
 * release is its affected version, and the area its component. An automated run gives none.
 */
public final class TestRunsFile {
    private static final String TYPE = "Test run";

    private record PersonDay(String tester, LocalDate day, String release, String area) {}

    private final TestRunColumns columns;
    private final Map<PersonDay, Issue> records = new LinkedHashMap<>();
    private int manual;
    private int automated;
    private int notRun;
    private int unnamed;

    private TestRunsFile(TestRunColumns columns) {
        this.columns = columns;
    }

    /**
     * Reads every sheet that holds runs, and tells {@code notes} how each was taken.
     *
     * @throws BadInputException for a file with no such sheet, or with a row that cannot be read
     */
    public static List<Issue> read(Path file, ReadOptions options, Consumer<String> notes) {
        List<Documents.Page> pages = Documents.open(file, null, options.encoding());
        List<TestRunColumns> sheets = pages.stream()
                .flatMap(page -> TestRunColumns.candidates(page)
                        .filter(TestRunColumns::isComplete)
                        .limit(1))
                .toList();
        if (sheets.isEmpty()) {
            throw new BadInputException(file + " is no list of test runs: " + lack(pages));
        }
        // Beside a sheet with results, one without is a cover or a list of bugs.
        boolean anyResults = sheets.stream().anyMatch(sheet -> sheet.result >= 0);
        Consumer<String> safeNotes = InputReader.withoutControls(notes);
        List<Issue> runs = new ArrayList<>();
        for (TestRunColumns sheet : sheets) {
            if (sheet.result >= 0 || !anyResults) {
                runs.addAll(new TestRunsFile(sheet).read(options, safeNotes));
            }
        }
        return runs;
    }

    private static String lack(List<Documents.Page> pages) {
        boolean dated = pages.stream().flatMap(TestRunColumns::candidates).anyMatch(columns -> columns.day >= 0);
        return dated
                ? "no column says who ran each test. Head it \"Tester\" or \"Tested by\"."
                : "no column says when each test was run. Head it \"Date\" or \"Tested on\", beside"
                        + " one for the tester.";
    }

    private List<Issue> read(ReadOptions options, Consumer<String> notes) {
        Table table = columns.table
                .withoutFirst(
                        row -> !row.cell(columns.day).isEmpty()
                                && row.cell(columns.day).chars().noneMatch(Character::isDigit)
                                && columns.wasRun(row),
                        notes)
                .withoutLast(
                        row -> DateText.parse(row.cell(columns.day)) == null
                                && (row.isTotal()
                                        || row.isLoneText()
                                        || row.cell(columns.tester).isEmpty())
                                && !row.cell(columns.day).isEmpty(),
                        notes);
        DateColumn dates = new DateColumn(dateOrder(table, options), options.zone());
        table.stream().forEach(row -> add(row, dates));
        if (manual + automated + notRun + unnamed == 0) {
            throw new BadInputException(table.origin() + " has a header but no test runs.");
        }
        if (table.origin().doubtful()) {
            notes.accept(table.origin() + " is not in Unicode. " + Origin.ASK_ENCODING);
        }
        notes.accept(table.origin() + ": test runs, as " + table.origin().format() + ". Columns: " + columns.inWords()
                + ".");
        notes.accept("  " + tally());
        return List.copyOf(records.values());
    }

    /** The order that was given may be meant for the export, so the file's own dates come first. */
    private DateOrder dateOrder(Table table, ReadOptions options) {
        DateColumn.Survey survey = new DateColumn.Survey();
        table.stream().forEach(row -> survey.add(row, row.cell(columns.day)));
        try {
            return options.dateOrder() == DateOrder.YEAR_FIRST ? DateOrder.YEAR_FIRST : survey.order(null);
        } catch (BadInputException unsettled) {
            return survey.order(options.dateOrder());
        }
    }

    private void add(Table.Row row, DateColumn dates) {
        String tester = row.cell(columns.tester);
        if (!columns.wasRun(row)) {
            notRun++;
        } else if (columns.isAutomated(row)) {
            automated++;
        } else if (ExportPage.isBlank(tester)) {
            unnamed++;
        } else {
            manual++;
            Instant at = dates.moment(row, row.cell(columns.day), columns.header(columns.day));
            PersonDay record = new PersonDay(
                    tester, LocalDate.ofInstant(at, dates.zone()), row.cell(columns.release), row.cell(columns.area));
            records.computeIfAbsent(record, unused -> issue(row, record, at));
        }
    }

    /** The tester is both its reporter and its assignee, so that it counts under any {@code effortFrom}. */
    private static Issue issue(Table.Row row, PersonDay record, Instant at) {
        Person tester = Person.named(record.tester());
        boolean hasRelease =
                !ExportPage.isBlank(record.release()) && !record.release().equalsIgnoreCase("Unscheduled");
        Triage triage = new Triage(
                        null, "Done", at, hasRelease ? VersionCell.split(record.release()) : List.of(), List.of())
                .withComponents(ExportPage.isBlank(record.area()) ? List.of() : List.of(record.area()));
        String key = row.origin().file().getFileName() + ":" + row.line();
        return new Issue(
                key,
                TYPE,
                Issue.Role.EFFORT,
                at,
                tester,
                tester,
                triage,
                List.of(),
                List.of(new Activity(Activity.Kind.WORKLOG, at, tester, true)));
    }

    private String tally() {
        long personDays = records.keySet().stream()
                .map(record -> new WorkDay(Translations.plain(record.tester()), record.day()))
                .distinct()
                .count();
        return "Manual runs: " + manual + ". Person-days with a run: " + personDays + "."
                + (automated == 0 ? "" : " Automated, and so no effort: " + automated + ".")
                + (unnamed == 0 ? "" : " With no tester, and so no effort: " + unnamed + ".")
                + (notRun == 0 ? "" : " Not run, or with no date: " + notRun + ".");
    }
}
