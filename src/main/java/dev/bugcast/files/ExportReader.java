package dev.bugcast.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.files.ExportPage.Act;
import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.formats.SavedJson;
import dev.bugcast.files.table.DateColumn;
import dev.bugcast.files.table.Table;
import dev.bugcast.files.table.Table.Row;
import dev.bugcast.history.Activity;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.Gaps;
import dev.bugcast.history.Issue;
import dev.bugcast.history.PackedIssues;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.history.facts.JiraChangelog;
import dev.bugcast.history.facts.Rewind;
import dev.bugcast.history.names.Translations;
import dev.bugcast.history.names.VersionCell;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.mutable.MutableInt;
import org.jspecify.annotations.Nullable;

/** Turns the pages of an export into issues. An issue that stands on several pages is taken once. */
final class ExportReader {
    /**
     * The most titles of open issues that are kept. A report lists far fewer, and a million would not fit into memory.
     */
    private static final int MOST_TITLES = 50_000;

    private static final int LONGEST_TITLE = 160;
    /**
     * Past this, issues with one id are told apart by a digest, so that a column of equal ids takes no
     * quadratic time.
     */
    private static final int MOST_NUMBERED = 9;

    /**
     * The newest row of an issue so far.
     *
     * @param fingerprint a hash of the fields that no edit changes, which tells two issues with one id apart
     * @param tally where its status is counted
     */
    private record NewestRow(
            int index,
            long updated,
            int fingerprint,
            @Nullable MutableInt tally) {}

    private final List<ExportPage> pages;
    private final ReadOptions options;
    private final ExportSurvey survey;
    private final DateColumn dates;
    private final DateColumn actDates;

    /** Release names that differ only in case are one release, under the first spelling. */
    private final Map<String, String> releases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** So are components. */
    private final Map<String, String> components = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final Set<String> workKeys = new HashSet<>();
    private final Map<String, String> titles = new HashMap<>();
    private final Map<String, NewestRow> newest = new HashMap<>();
    private final ExportNotes readingNotes = new ExportNotes();
    private final PackedIssues.Builder issueList = new PackedIssues.Builder();
    private final BugTypes bugTypes;
    private final Map<String, List<String>> versionCells = new HashMap<>();
    private final Map<ExportPage, Integer> rowsOfPages = new HashMap<>();

    /** The issues that were reopened at a time that the file does not tell, by key. */
    private final Map<String, Issue> reopened = new HashMap<>();

    private Instant lastRecord = Instant.MIN;
    private boolean failed;

    /** Takes the order of dates from the rows that the survey has seen so far. */
    private ExportReader(List<ExportPage> pages, ReadOptions options, ExportSurvey survey) {
        this.pages = pages;
        this.options = options;
        this.survey = survey;
        this.bugTypes = new BugTypes(options.bugTypes());
        boolean inUtc = pages.get(0).header(ExportColumn.CREATED).contains("UTC");
        dates = new DateColumn(survey.dates.order(options.dateOrder()), inUtc ? ZoneOffset.UTC : options.zone());
        actDates = new DateColumn(survey.actDates.order(options.dateOrder()), options.zone());
    }

    /** The rows are read while they are surveyed, and a second time only if the survey shows that they were misread. */
    static InputFile.Export read(List<Table> tables, ReadOptions options, Consumer<String> notes) {
        List<ExportPage> pages = tables.stream()
                .map(table -> new ExportPage(table, options, notes))
                .toList();
        ExportSurvey survey = new ExportSurvey();
        ExportReader reader = new ExportReader(pages, options, survey);
        reader.forEachRow(reader::surveyAndTry);
        ExportReader settled = new ExportReader(pages, options, survey);
        if (reader.failed
                || survey.splitOnePerson
                || !reader.dates.equals(settled.dates)
                || !reader.actDates.equals(settled.actDates)) {
            reader = settled;
            reader.forEachRow((page, row) -> settled.add(page, row, page.acts(row)));
        }
        return reader.export(notes);
    }

    private void forEachRow(BiConsumer<ExportPage, Row> action) {
        pages.forEach(page -> page.rows().forEach(row -> action.accept(page, row)));
    }

    private void surveyAndTry(ExportPage page, Row row) {
        List<Act> acts = page.acts(row);
        survey.add(page, row, acts);
        try {
            if (!failed && !survey.splitOnePerson) {
                add(page, row, acts);
            }
        } catch (BadInputException perhapsMisread) {
            // If the row is wrong, the second reading says so.
            failed = true;
        }
    }

    private void add(ExportPage page, Row row, List<Act> acts) {
        Instant created = page.filed(row, dates);
        String title = page.cell(row, ExportColumn.TITLE);
        // Two systems may share an id. Only Jira's keys are sure to name one issue.
        int fingerprint = page.isFromJira()
                ? 0
                : Objects.hash(created, page.has(ExportColumn.UPDATED) || pages.size() > 1 ? "" : title);
        IssueFacts facts = facts(page, row);
        Issue issue = issue(page, row, facts, acts, uniqueKey(key(page, row), fingerprint), created);
        rowsOfPages.merge(page, 1, Integer::sum);
        lastRecord =
                ObjectUtils.max(lastRecord, lastChange(issue), issue.triage().resolved());
        String cell = page.cell(row, ExportColumn.UPDATED);
        long updated =
                (cell.isEmpty() ? lastChange(issue) : page.moment(row, ExportColumn.UPDATED, dates)).getEpochSecond();
        if (issue.triage().resolved() == null && page.has(ExportColumn.TITLE) && titles.size() < MOST_TITLES) {
            titles.put(issue.key(), StringUtils.abbreviate(title, LONGEST_TITLE));
        }
        NewestRow old = newest.get(issue.key());
        readingNotes.countRow();
        if (old != null && updated < old.updated()) {
            return;
        }
        if (old != null) {
            issueList.replace(old.index(), issue);
            reopened.remove(issue.key());
            Optional.ofNullable(old.tally()).ifPresent(MutableInt::decrement);
        }
        MutableInt tally = readingNotes.countStatus(page.cell(row, ExportColumn.STATUS), issue);
        newest.put(
                issue.key(),
                new NewestRow(old == null ? issueList.add(issue) : old.index(), updated, fingerprint, tally));
        if (facts.state().isReopened() && issue.earlier().isEmpty()) {
            reopened.put(issue.key(), issue);
        }
    }

    /** A file does not say when a bug was reopened. It is taken to have been closed for a second before this moment. */
    private static Issue reopenedAt(Instant at, Issue issue) {
        Rewind past = new Rewind(List.of()).leaving(null, at.minusSeconds(1)).leaving("Done", at);
        return issue.withHistory(issue.triage(), past.earlier(issue.triage(), issue.created()), issue.activity());
    }

    private InputFile.Export export(Consumer<String> notes) {
        // With no date of its last change, a reopened bug must not pass for one that has long been known.
        reopened.forEach((key, issue) ->
                issueList.replace(requireNonNull(newest.get(key)).index(), reopenedAt(lastRecord, issue)));
        List<Issue> issues = issueList.build();
        readingNotes.say(pages, issues, options, notes);
        // One page that does not say so makes its resolved bugs look open.
        boolean tellsFixes = pages.stream().allMatch(RowState::isKnown);
        Gaps gaps =
                options.hints().complete() ? Gaps.NONE : ExportGaps.of(pages, rowsOfPages.values(), issues, tellsFixes);
        return new InputFile.Export(issues, tellsFixes, workKeys, titles, gaps);
    }

    private String uniqueKey(String id, int fingerprint) {
        String key = id;
        for (int other = 2; newest.containsKey(key) && newest.get(key).fingerprint() != fingerprint; other++) {
            key = id + " (" + (other > MOST_NUMBERED ? Integer.toUnsignedString(fingerprint) : other) + ")";
        }
        return key;
    }

    private static Instant lastChange(Issue issue) {
        return issue.activity().stream()
                .map(Activity::at)
                .max(Comparator.naturalOrder())
                .orElse(issue.created());
    }

    private Issue issue(ExportPage page, Row row, IssueFacts facts, List<Act> acts, String key, Instant created) {
        Person assignee =
                survey.person(page.cell(row, ExportColumn.ASSIGNEE_ID), page.cell(row, ExportColumn.ASSIGNEE));
        Triage triage = triage(page, row, facts, created);
        List<Activity> activity = activity(row, acts, assignee);

        Instant resolved = triage.resolved();
        boolean dated = !page.cell(row, ExportColumn.RESOLVED).isEmpty();
        List<Issue.Superseded> earlier = List.of();
        if (!page.cell(row, ExportColumn.CHANGELOG).isEmpty()) {
            JiraChangelog log = changelog(page, row);
            ProductionMarker marker = options.hints().production();
            JiraChangelog.Marking marking = new JiraChangelog.Marking(marker.field(), marker.field(), marker);
            Rewind past = log.rewind(
                    Triage.PRIORITY, Triage.PRIORITY, page.has(ExportColumn.SEVERITY), marking, this::release);
            Rewind whole = facts.state().keepsOldResolution()
                    ? log.lastTransition()
                            .map(step -> past.leaving("Done", step))
                            .orElse(past)
                    : past;
            earlier = (resolved == null || dated ? whole : whole.leaving(null, resolved)).earlier(triage, created);
            List<Person> assignees = Stream.ofNullable(assignee).toList();
            for (JiraChangelog.Entry change : log.transitions()) {
                Person author = survey.person(SavedJson.personId(change.author()), "");
                if (author != null) {
                    boolean own = past.wasAssignee(author, change.at(), assignees);
                    activity.add(new Activity(Activity.Kind.TRANSITION, change.at(), author, own));
                }
            }
        } else if (assignee != null && resolved != null && dated) {
            activity.add(new Activity(Activity.Kind.TRANSITION, resolved, assignee, true));
        }
        Person reporter =
                survey.person(page.cell(row, ExportColumn.REPORTER_ID), page.cell(row, ExportColumn.REPORTER));
        Issue issue = new Issue(
                key, typeToShow(facts), role(facts, key), created, reporter, assignee, triage, earlier, activity);
        return earlier.isEmpty() && facts.state().isReopened()
                ? RowState.lastChange(page, row, dates)
                        .map(at -> reopenedAt(at, issue))
                        .orElse(issue)
                : issue;
    }

    private List<Activity> activity(Row row, List<Act> acts, @Nullable Person assignee) {
        List<Activity> activity = new ArrayList<>();
        for (Act act : acts) {
            Instant at = actDates.moment(row, act.date(), "The date of a comment or worklog");
            Person author = survey.person("", act.author());
            if (author != null) {
                activity.add(new Activity(act.kind(), at, author, author.equals(assignee)));
            }
        }
        return activity;
    }

    private IssueFacts facts(ExportPage page, Row row) {
        List<String> otherSeverities = page.cells(row, ExportColumn.SEVERITY);
        otherSeverities.addAll(page.secondOpinions.severities(row));
        return new IssueFacts(
                type(page, row),
                page.labels(row),
                page.labelsTellType,
                RowState.of(page, row),
                StringUtils.defaultIfEmpty(page.severity(row), null),
                otherSeverities);
    }

    /** Also adds the key to {@link #workKeys} if the issue is planned work. */
    private Issue.Role role(IssueFacts facts, String key) {
        List<String> labels = facts.labelsAreTypes() ? facts.labels() : List.of();
        // A bug that also has a label such as "testing" stays a bug.
        if (options.hints().effort().include(facts.type(), facts.isBug(bugTypes) ? List.of() : labels)) {
            return Issue.Role.EFFORT;
        }
        if (facts.isBug(bugTypes)) {
            return Issue.Role.BUG;
        }
        if (!facts.labels().contains("bugcast") && options.hints().work().include(facts.type(), labels)) {
            workKeys.add(key);
        }
        return Issue.Role.OTHER;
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

    /** With no column for it and no labels, every row is a bug. */
    private String type(ExportPage page, Row row) {
        String type = page.cell(row, ExportColumn.TYPE);
        if (page.labelsTellType) {
            return type;
        }
        if (type.isEmpty() && page.has(ExportColumn.TYPE) && page.dialect.isJira()) {
            throw row.error(page.header(ExportColumn.TYPE) + " is empty.");
        }
        return page.has(ExportColumn.TYPE) ? StringUtils.defaultIfEmpty(type, "untyped") : bugTypes.usualName();
    }

    private String typeToShow(IssueFacts facts) {
        if (facts.isBug(bugTypes) && !bugTypes.includeType(facts.type())) {
            return bugTypes.usualName();
        }
        return facts.type().isEmpty()
                ? facts.labels().stream().findFirst().orElse("unlabelled")
                : Translations.english(facts.type());
    }

    private String release(String name) {
        return releases.computeIfAbsent(name, unused -> name);
    }

    private static String key(ExportPage page, Row row) {
        String key = page.cell(row, ExportColumn.KEY).toUpperCase(Locale.ROOT);
        String id = StringUtils.firstNonEmpty(page.address(row), key, page.cell(row, ExportColumn.ID));
        return id == null ? row.origin() + ":" + row.line() : id;
    }

    private Triage triage(ExportPage page, Row row, IssueFacts facts, Instant created) {
        return facts.triage(() -> RowState.closing(page, row, facts.state(), created, dates))
                .withVersions(
                        versions(page.cells(row, ExportColumn.AFFECTS)), versions(page.cells(row, ExportColumn.FIX)))
                .withComponents(components(page.cells(row, ExportColumn.COMPONENT)))
                .withProduction(page.isMarked(row, options.hints().production()));
    }

    private List<String> versions(List<String> cells) {
        List<String> names = new ArrayList<>();
        for (String cell : cells) {
            names.addAll(versionCells.computeIfAbsent(
                    cell,
                    unused ->
                            VersionCell.split(cell).stream().map(this::release).toList()));
        }
        return distinct(names);
    }

    private List<String> components(List<String> cells) {
        cells.replaceAll(name -> components.computeIfAbsent(name, first -> first));
        return distinct(cells);
    }

    private static List<String> distinct(List<String> names) {
        return names.size() < 2 ? names : List.copyOf(new LinkedHashSet<>(names));
    }
}
