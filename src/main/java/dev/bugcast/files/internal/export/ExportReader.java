package dev.bugcast.files.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.Json;
import dev.bugcast.files.ReadOptions;
import dev.bugcast.files.internal.documents.SavedJson;
import dev.bugcast.files.internal.table.DateColumn;
import dev.bugcast.files.internal.table.Table;
import dev.bugcast.files.internal.table.Table.Row;
import dev.bugcast.files.internal.text.Origin;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.JiraChangelog;
import dev.bugcast.history.internal.Labels;
import dev.bugcast.history.internal.PackedIssues;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.history.internal.Translations;
import dev.bugcast.history.internal.triage.Rewind;
import dev.bugcast.history.internal.triage.SeverityLevel;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Turns the pages of an export into issues. An issue that stands on several pages is taken once. */
public final class ExportReader {
    /** A report lists far fewer, and a million would not fit into memory. */
    private static final int MOST_TITLES = 50_000;

    private static final int LONGEST_TITLE = 160;
    /** Past this, issues with one id are told apart by a digest, so that a column of equal ids takes no quadratic time. */
    private static final int MOST_NUMBERED = 9;

    /** @param marks a digest of what no edit changes */
    private record Copy(int index, long updated, int marks) {}

    private final List<ExportPage> pages;
    private final ReadOptions options;
    private final DateColumn dates;

    /** A spreadsheet rewrites date cells but not the dates inside comments, so the two can differ in order. */
    private final DateColumn actDates;

    private final Map<String, Person> people = new HashMap<>();

    /** Release names that differ only in case are one release, under the first spelling. */
    private final Map<String, String> releases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Set<String> workKeys = new HashSet<>();
    private final Map<String, String> titles = new HashMap<>();
    private final Consumer<String> notes;

    public ExportReader(List<Table> tables, ReadOptions options, Consumer<String> notes) {
        this.notes = notes;
        this.options = options;
        pages = tables.stream()
                .map(table -> new ExportPage(table, options, notes))
                .toList();
        DateColumn.Survey ofIssues = new DateColumn.Survey();
        DateColumn.Survey ofActs = new DateColumn.Survey();
        pages.forEach(page -> page.rows().forEach(row -> {
            dateCells(page, row).forEach(text -> ofIssues.add(new DateColumn.Cell(row, text)));
            actDatesInDoubt(page, row).forEach(text -> ofActs.add(new DateColumn.Cell(row, text)));
            meet(page.cell(row, ExportColumn.REPORTER_ID), page.cell(row, ExportColumn.REPORTER));
            meet(page.cell(row, ExportColumn.ASSIGNEE_ID), page.cell(row, ExportColumn.ASSIGNEE));
        }));
        dates = ofIssues.settle(options)
                .in(pages.get(0).header(ExportColumn.CREATED).contains("UTC") ? ZoneOffset.UTC : options.zone());
        actDates = ofActs.settle(options);
    }

    /** The second of two passes over the rows. The first has settled the order of dates, and who is who. */
    public List<Issue> issues() {
        Map<String, Copy> newest = new HashMap<>();
        ExportNotes.StatusCounts statuses = new ExportNotes.StatusCounts();
        PackedIssues.Builder kept = new PackedIssues.Builder();
        AtomicInteger rows = new AtomicInteger();
        pages.forEach(page -> page.rows().forEach(row -> {
            rows.incrementAndGet();
            // Two systems may share an id. Only Jira's keys are sure to name one issue.
            int marks = page.dialect().isJira() && !page.isOwnSheet()
                    ? 0
                    : Objects.hash(
                            dates.moment(row, page.cell(row, ExportColumn.CREATED), "Created"),
                            page.has(ExportColumn.UPDATED) || pages.size() > 1
                                    ? ""
                                    : page.cell(row, ExportColumn.TITLE));
            Issue issue = issue(page, row, ownKey(key(page, row), marks, newest));
            String cell = page.cell(row, ExportColumn.UPDATED);
            long updated = (cell.isEmpty() ? lastChange(issue) : dates.moment(row, cell, "Updated")).getEpochSecond();
            if (issue.triage().resolved() == null && page.has(ExportColumn.TITLE) && titles.size() < MOST_TITLES) {
                titles.put(issue.key(), StringUtils.abbreviate(page.cell(row, ExportColumn.TITLE), LONGEST_TITLE));
            }
            Copy old = newest.get(issue.key());
            if (old == null) {
                statuses.add(page.cell(row, ExportColumn.STATUS), issue);
                newest.put(issue.key(), new Copy(kept.add(issue), updated, marks));
            } else if (updated >= old.updated()) {
                kept.replace(old.index(), issue);
                newest.put(issue.key(), new Copy(old.index(), updated, marks));
            }
        }));
        List<Issue> issues = kept.build();
        ExportNotes.of(pages, rows.get(), issues, options.zone()).forEach(notes);
        statuses.note(options.hints().statuses().keySet(), pages).ifPresent(notes);
        return issues;
    }

    private static String ownKey(String id, int marks, Map<String, Copy> known) {
        String key = id;
        for (int other = 2; known.containsKey(key) && known.get(key).marks() != marks; other++) {
            key = id + " (" + (other > MOST_NUMBERED ? Integer.toUnsignedString(marks) : other) + ")";
        }
        return key;
    }

    /** Whether the pages have all the issues that they say there are. */
    public boolean isWhole(int issues) {
        List<Origin.Extent> said =
                pages.stream().map(page -> page.table().origin().extent()).toList();
        return said.stream().reduce(Origin.Extent.UNSAID, Origin.Extent::with).isMetBy(issues);
    }

    /** Of the issues that are planned work. Call {@link #issues} first. */
    public Set<String> workKeys() {
        return workKeys;
    }

    /** Of the open issues, by key. Call {@link #issues} first. */
    public Map<String, String> titles() {
        return titles;
    }

    /** One page that does not say so makes its resolved bugs look open. */
    public boolean tellsFixes() {
        return pages.stream().allMatch(Outcome::isTold);
    }

    private static Instant lastChange(Issue issue) {
        return issue.activity().stream()
                .map(Activity::at)
                .max(Comparator.naturalOrder())
                .orElse(issue.created());
    }

    private static Stream<String> dateCells(ExportPage page, Row row) {
        return Stream.of(
                        ExportColumn.CREATED,
                        ExportColumn.RESOLVED,
                        ExportColumn.UPDATED,
                        ExportColumn.CATEGORY_CHANGED)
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

    private Issue issue(ExportPage page, Row row, String key) {
        Instant created = dates.moment(row, page.cell(row, ExportColumn.CREATED), "Created");
        Person assignee = person(page.cell(row, ExportColumn.ASSIGNEE_ID), page.cell(row, ExportColumn.ASSIGNEE));
        Triage triage = triage(page, row, created);
        List<Activity> activity = acts(page, row, assignee);

        Instant resolved = triage.resolved();
        List<Issue.Superseded> earlier = List.of();
        if (!page.cell(row, ExportColumn.CHANGELOG).isEmpty()) {
            JiraChangelog log = changelog(page, row);
            ProductionMarker marker = options.hints().production();
            Rewind past = log.rewind(
                    Triage.PRIORITY,
                    Triage.PRIORITY,
                    page.has(ExportColumn.SEVERITY),
                    new JiraChangelog.Marking(marker.field(), marker.field(), marker),
                    this::release);
            earlier = (resolved != null && page.cell(row, ExportColumn.RESOLVED).isEmpty()
                            ? past.leaving(null, resolved)
                            : past)
                    .earlier(triage, created);
            for (JiraChangelog.Entry change : log.transitions()) {
                Person author = person(SavedJson.personId(change.author()), "");
                if (author != null) {
                    activity.add(new Activity(
                            Activity.Kind.TRANSITION,
                            change.at(),
                            author,
                            past.wasAssignee(
                                    author,
                                    change.at(),
                                    Stream.ofNullable(assignee).toList())));
                }
            }
        } else if (assignee != null
                && resolved != null
                && !page.cell(row, ExportColumn.RESOLVED).isEmpty()) {
            activity.add(new Activity(Activity.Kind.TRANSITION, resolved, assignee, true));
        }
        if (earlier.isEmpty() && triage.resolved() == null && Statuses.isReopened(page.status(row))) {
            earlier = reopened(page, row, triage, created);
        }
        String type = type(page, row);
        String english = english(page, type);

        Person reporter = person(page.cell(row, ExportColumn.REPORTER_ID), page.cell(row, ExportColumn.REPORTER));
        return new Issue(
                key,
                english,
                role(page, row, key, type, english),
                created,
                reporter,
                assignee,
                triage,
                earlier,
                activity);
    }

    private List<Activity> acts(ExportPage page, Row row, @Nullable Person assignee) {
        List<Activity> activity = new ArrayList<>();
        for (ExportPage.Act act : page.acts(row)) {
            Instant at = actDates.moment(row, act.date(), "The date of a comment or worklog");
            Person author = person("", act.author());
            if (author != null) {
                activity.add(new Activity(act.kind(), at, author, author.equals(assignee)));
            }
        }
        return activity;
    }

    /** A file does not say when a bug was reopened, so that is taken to be its last change. */
    private List<Issue.Superseded> reopened(ExportPage page, Row row, Triage triage, Instant created) {
        Instant at = Outcome.lastChange(page, row, created, dates);
        return new Rewind(List.of())
                .leaving(null, at.minusSeconds(1))
                .leaving("Done", at)
                .earlier(triage, created);
    }

    /** Notes the key of one that is planned work. */
    private Issue.Role role(ExportPage page, Row row, String key, String type, String english) {
        if (options.bugTypes().stream()
                .anyMatch(name -> name.equalsIgnoreCase(type)
                        || name.equalsIgnoreCase(english)
                        || (name.equals("Bug") && !page.labelsTellType() && Labels.isKindOfBug(type)))) {
            return Issue.Role.BUG;
        }
        List<String> labels = page.cells(row, ExportColumn.LABELS);
        if (!labels.contains("bugcast")
                && options.hints().work().include(type, page.labelsTellType() ? labels : List.of())) {
            workKeys.add(key);
        }
        return Issue.Role.OTHER;
    }

    /** Jira keeps Defect and Bug apart, as projects there may have both. */
    private static String english(ExportPage page, String type) {
        return type.equalsIgnoreCase("Defect")
                        && (page.isOwnSheet()
                                || (!page.dialect().isJira()
                                        && !page.dialect().tracker().isEmpty()))
                ? "Bug"
                : Translations.english(type);
    }

    private JiraChangelog changelog(ExportPage page, Row row) {
        try {
            return new JiraChangelog(
                    Json.items(Json.parse(page.cell(row, ExportColumn.CHANGELOG).getBytes(UTF_8))),
                    at -> dates.moment(row, at.asText(), "The date of a change"));
        } catch (IOException e) {
            throw row.error("the changelog is not valid JSON.");
        }
    }

    /** Where there are both, either a type or a label makes a bug. */
    private String type(ExportPage page, Row row) {
        String type = page.cell(row, ExportColumn.TYPE);
        if (page.labelsTellType()) {
            List<String> labels = page.cells(row, ExportColumn.LABELS);
            return options.bugTypes().stream()
                    .filter(name -> labels.stream()
                            .anyMatch(label -> Labels.names(label, name) || Labels.blocksARelease(label)))
                    .findFirst()
                    .orElse(type.isEmpty() ? labels.stream().findFirst().orElse("unlabelled") : type);
        }
        if (type.isEmpty() && page.has(ExportColumn.TYPE) && page.dialect().isJira()) {
            throw row.error("Issue Type is empty.");
        }
        return page.has(ExportColumn.TYPE)
                ? StringUtils.defaultIfEmpty(type, "untyped")
                : options.bugTypes().get(0);
    }

    private String release(String name) {
        return releases.computeIfAbsent(name, unused -> name);
    }

    private static String key(ExportPage page, Row row) {
        String key = page.cell(row, ExportColumn.KEY).toUpperCase(Locale.ROOT);
        return Stream.of(page.address(row), key, page.cell(row, ExportColumn.ID))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElseGet(() -> row.origin() + ":" + row.line());
    }

    private Triage triage(ExportPage page, Row row, Instant created) {
        String severity = page.severity(row);
        Outcome outcome = Outcome.of(page, row, created, dates);
        Triage triage = new Triage(
                        severity.isEmpty() ? null : severity,
                        outcome.resolution(),
                        outcome.resolved(),
                        page.cells(row, ExportColumn.AFFECTS).stream()
                                .map(this::release)
                                .distinct()
                                .toList(),
                        page.cells(row, ExportColumn.FIX).stream()
                                .map(this::release)
                                .distinct()
                                .toList(),
                        page.cells(row, ExportColumn.COMPONENT).stream()
                                .distinct()
                                .toList(),
                        page.isMarked(row, options.hints().production()))
                .withSecondSeverity(SeverityLevel.worstOf(page.cells(row, ExportColumn.SEVERITY).stream()));
        // Garbled names of people do no harm, since each is garbled in the same way throughout.
        if (row.origin().doubtful()
                && !StringUtils.isAsciiPrintable(
                        triage + page.cell(row, ExportColumn.TYPE) + page.cell(row, ExportColumn.STATUS))) {
            throw row.error(Origin.ASK_ENCODING);
        }
        return triage;
    }
}
