package dev.bugcast.files;

import dev.bugcast.files.Table.Row;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.Translations;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the pages of a Jira CSV export into issues. An issue that stands on several pages is taken once. */
final class ExportReader {
    private final List<ExportPage> pages;
    private final ReadOptions options;
    private final DateColumn dates;

    /** A spreadsheet rewrites date cells but not the dates inside comments, so the two can differ in order. */
    private final DateColumn actDates;

    private final Map<String, Person> people = new HashMap<>();

    ExportReader(List<Table> tables, ReadOptions options) {
        this.options = options;
        pages = tables.stream()
                .map(table -> new ExportPage(table, options.severityColumn()))
                .toList();
        dates = DateColumn.settle(cells(ExportReader::dateCells), options);
        actDates = DateColumn.settle(cells(ExportReader::actDatesInDoubt), options);
        for (ExportPage page : pages) {
            for (Row row : page.rows()) {
                meet(page.cell(row, ExportColumn.REPORTER_ID), page.cell(row, ExportColumn.REPORTER));
                meet(page.cell(row, ExportColumn.ASSIGNEE_ID), page.cell(row, ExportColumn.ASSIGNEE));
            }
        }
    }

    List<Issue> issues() {
        record Copy(Issue issue, Instant updated) {}
        Map<String, Copy> newest = new LinkedHashMap<>();
        for (ExportPage page : pages) {
            for (Row row : page.rows()) {
                Issue issue = issue(page, row);
                String updated = page.cell(row, ExportColumn.UPDATED);
                Copy copy =
                        new Copy(issue, updated.isEmpty() ? lastChange(issue) : dates.moment(row, updated, "Updated"));
                newest.merge(issue.key(), copy, (old, next) -> next.updated().isBefore(old.updated()) ? old : next);
            }
        }
        return newest.values().stream().map(Copy::issue).toList();
    }

    /** One page that does not say so makes its resolved bugs look open. */
    boolean tellsFixes() {
        return pages.stream().allMatch(page -> page.has(ExportColumn.RESOLVED) || page.has(ExportColumn.RESOLUTION));
    }

    private static Instant lastChange(Issue issue) {
        return issue.activity().stream()
                .map(Activity::at)
                .max(Comparator.naturalOrder())
                .orElse(issue.created());
    }

    private Stream<DateColumn.Cell> cells(BiFunction<ExportPage, Row, Stream<String>> texts) {
        return pages.stream()
                .flatMap(page -> page.rows().stream()
                        .flatMap(row -> texts.apply(page, row).map(text -> new DateColumn.Cell(row, text))));
    }

    private static Stream<String> dateCells(ExportPage page, Row row) {
        return Stream.of(ExportColumn.CREATED, ExportColumn.RESOLVED, ExportColumn.UPDATED)
                .map(column -> page.cell(row, column));
    }

    /** Where comments have all-number dates, the row's own dates help to settle them. */
    private static Stream<String> actDatesInDoubt(ExportPage page, Row row) {
        List<String> numeric = page.acts(row).stream()
                .map(ExportPage.Act::date)
                .filter(date -> date.chars().limit("dd/mm/yy".length()).noneMatch(Character::isLetter))
                .toList();
        return numeric.isEmpty() ? Stream.empty() : Stream.concat(numeric.stream(), dateCells(page, row));
    }

    /** Comments name people by id, and other columns by name or id. */
    private void meet(String id, String name) {
        if (!id.isEmpty()) {
            Person person = people.computeIfAbsent(id, unused -> new Person(id, name, name, false));
            people.putIfAbsent(name, person);
        }
    }

    private @Nullable Person person(String id, String name) {
        String handle = id.isEmpty() ? name : id;
        return handle.isEmpty() ? null : people.computeIfAbsent(handle, Person::named);
    }

    private Issue issue(ExportPage page, Row row) {
        Instant created = dates.moment(row, page.cell(row, ExportColumn.CREATED), "Created");
        Person assignee = person(page.cell(row, ExportColumn.ASSIGNEE_ID), page.cell(row, ExportColumn.ASSIGNEE));
        Triage triage = triage(page, row, created);
        List<Activity> activity = new ArrayList<>();
        for (ExportPage.Act act : page.acts(row)) {
            Instant at = actDates.moment(row, act.date(), "The date of a comment or worklog");
            Person author = person("", act.author());
            if (author != null) {
                activity.add(new Activity(act.kind(), at, author, author.equals(assignee)));
            }
        }
        Instant resolved = triage.resolved();
        if (assignee != null
                && resolved != null
                && !page.cell(row, ExportColumn.RESOLVED).isEmpty()) {
            activity.add(new Activity(Activity.Kind.TRANSITION, resolved, assignee, true));
        }
        String type = page.has(ExportColumn.TYPE)
                ? page.cell(row, ExportColumn.TYPE)
                : options.bugTypes().get(0);
        if (type.isEmpty()) {
            throw row.error("Issue Type is empty.");
        }
        String english = Translations.english(type);
        boolean bug = options.bugTypes().stream()
                .anyMatch(name -> name.equalsIgnoreCase(type) || name.equalsIgnoreCase(english));
        Person reporter = person(page.cell(row, ExportColumn.REPORTER_ID), page.cell(row, ExportColumn.REPORTER));
        return new Issue(
                key(page, row),
                english,
                bug ? Issue.Role.BUG : Issue.Role.OTHER,
                created,
                reporter,
                assignee,
                triage,
                List.of(),
                activity);
    }

    private static String key(ExportPage page, Row row) {
        return Stream.of(page.cell(row, ExportColumn.KEY).toUpperCase(Locale.ROOT), page.cell(row, ExportColumn.ID))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElseGet(() -> row.file() + ":" + row.line());
    }

    private Triage triage(ExportPage page, Row row, Instant created) {
        String severity = page.severity(row);
        String resolution = Translations.english(page.cell(row, ExportColumn.RESOLUTION));
        boolean unresolved = resolution.isEmpty() || resolution.equalsIgnoreCase("Unresolved");
        String resolvedText = page.cell(row, ExportColumn.RESOLVED);
        Instant resolved = unresolved ? null : created;
        if (!resolvedText.isEmpty()) {
            resolved = dates.moment(row, resolvedText, "Resolved");
        }
        return new Triage(
                severity.isEmpty() ? null : severity,
                unresolved ? null : resolution,
                resolved,
                page.cells(row, ExportColumn.AFFECTS).stream().distinct().toList(),
                page.cells(row, ExportColumn.FIX).stream().distinct().toList(),
                page.cells(row, ExportColumn.COMPONENT).stream().distinct().toList());
    }
}
