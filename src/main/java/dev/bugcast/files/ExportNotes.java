package dev.bugcast.files;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.Origin;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.mutable.MutableInt;
import org.jspecify.annotations.Nullable;

/** Says how an export was taken, so that a misreading can be seen. */
final class ExportNotes {
    private static final int MOST_LISTED = 8;

    private static final int MOST_STATUSES = 30;

    /** How many bugs have each status, by how they were taken. */
    private final Map<String, MutableInt> statuses = new TreeMap<>();

    private int rows;

    void countRow() {
        rows++;
    }

    /** Returns the counter that went up, if any, so that it can go down again when a newer row replaces this one. */
    @Nullable
    MutableInt countStatus(String status, Issue issue) {
        if (issue.role() != Issue.Role.BUG || status.isEmpty() || statuses.size() > MOST_STATUSES) {
            return null;
        }
        String resolution = requireNonNullElse(issue.triage().resolution(), "");
        boolean rejected = CountingRules.USUAL_REJECTIONS.stream().anyMatch(resolution::equalsIgnoreCase);
        String taken = issue.triage().resolved() == null ? "open" : (rejected ? "rejected" : "resolved");
        MutableInt counter = statuses.computeIfAbsent(
                StringUtils.abbreviate(status, 40) + " = " + taken, unused -> new MutableInt());
        counter.increment();
        return counter;
    }

    void say(List<ExportPage> pages, List<Issue> issues, ReadOptions options, Consumer<String> notes) {
        sayColumns(pages, notes);
        sayIssues(pages, issues, options.zone(), notes);
        checkStatuses(options.hints().statuses().keySet(), pages);
        if (!statuses.isEmpty() && statuses.size() <= MOST_STATUSES) {
            String list = statuses.entrySet().stream()
                    .filter(each -> each.getValue().intValue() > 0)
                    .map(each -> each.getKey() + " (" + each.getValue() + ")")
                    .collect(Collectors.joining(", "));
            notes.accept("  Statuses: " + list + ". Correct any with --status NAME=open|resolved|rejected.");
        }
    }

    /** Refuses a name that no row has, since a slip in it would leave a status misread. */
    private static void checkStatuses(Set<String> given, List<ExportPage> pages) {
        Set<String> all = new HashSet<>();
        if (!given.isEmpty()) {
            pages.forEach(page -> page.rows().forEach(row -> all.add(page.cell(row, ExportColumn.STATUS))));
        }
        for (String name : given) {
            if (all.stream().noneMatch(name::equalsIgnoreCase)) {
                throw new BadInputException(
                        "--status names \"" + name + "\", which no row has." + Spelling.suggest(name, all));
            }
        }
    }

    private static void sayColumns(List<ExportPage> pages, Consumer<String> notes) {
        ExportPage first = pages.get(0);
        Origin origin = first.table.origin();
        String tracker = first.dialect.tracker();
        notes.accept(origin + (pages.size() > 1 ? " and " + (pages.size() - 1) + " more" : "") + ": "
                + (tracker.isEmpty() || first.ownSheet ? "a list of issues" : tracker + " export")
                + ", as " + origin.format() + ". Columns: "
                + ExportColumn.ROLES.entrySet().stream()
                        .filter(role -> first.has(role.getValue()))
                        .map(role -> role.getKey() + "=" + first.header(role.getValue()))
                        .collect(Collectors.joining(", "))
                + ".");
        if (!first.guessed.isEmpty()) {
            notes.accept("  Worked out from their names and values: " + String.join(", ", first.guessed)
                    + ". Correct any with --column ROLE=HEADER.");
        }
    }

    private void sayIssues(List<ExportPage> pages, List<Issue> issues, ZoneId zone, Consumer<String> notes) {
        ExportPage first = pages.get(0);
        Map<String, Long> others = new TreeMap<>();
        LongSummaryStatistics filed = new LongSummaryStatistics();
        for (Issue issue : issues) {
            if (issue.role() == Issue.Role.BUG) {
                filed.accept(LocalDate.ofInstant(issue.created(), zone).toEpochDay());
            } else {
                others.merge(issue.type(), 1L, Long::sum);
            }
        }
        notes.accept("  " + filed.getCount() + " of " + rows + " rows are bugs."
                + (others.isEmpty() ? "" : " Of other types: " + tally(others) + ".")
                + (rows == issues.size() ? "" : " Repeats of an issue: " + (rows - issues.size()) + "."));

        if (filed.getCount() > 0) {
            notes.accept("  They were filed from " + LocalDate.ofEpochDay(filed.getMin()) + " to "
                    + LocalDate.ofEpochDay(filed.getMax()) + ".");
        }
        if (pages.stream().anyMatch(page -> !page.has(ExportColumn.TYPE) && !page.labelsTellType)) {
            notes.accept("  There is no type column, so every row counts as a bug. If there is one, name"
                    + " it with --column type=HEADER.");
        }
        if (!RowState.isKnown(first)) {
            notes.accept("  Nothing says which bugs are resolved, so all look open. Name the column with"
                    + " --column status=HEADER, or explain its words with --status NAME=resolved.");
        } else if (!first.has(ExportColumn.RESOLVED)) {
            notes.accept("  There are no resolved dates, so the days of past fixes are rough.");
        }
    }

    private static String tally(Map<String, Long> counts) {
        return counts.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .limit(MOST_LISTED)
                        .map(entry -> entry.getValue() + " " + StringUtils.abbreviate(entry.getKey(), 40))
                        .collect(Collectors.joining(", "))
                + (counts.size() > MOST_LISTED ? " and more" : "");
    }
}
