package dev.bugcast.files.internal.export;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.files.internal.text.Origin;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Says how an export was taken, so that a misreading can be seen. */
final class ExportNotes {
    private static final int MOST_LISTED = 8;

    private static final int JIRAS_CAP = 1000;
    private static final int MOST_STATUSES = 30;

    /** How many bugs have each status, by how they were taken. */
    static final class StatusCounts {
        private final Map<String, Long> counts = new TreeMap<>();

        void add(String status, Issue issue) {
            if (issue.role() == Issue.Role.BUG && !status.isEmpty() && counts.size() <= MOST_STATUSES) {
                String resolution = requireNonNullElse(issue.triage().resolution(), "");
                String taken = CountingRules.USUAL_REJECTIONS.stream().anyMatch(resolution::equalsIgnoreCase)
                        ? "rejected"
                        : "resolved";
                counts.merge(
                        StringUtils.abbreviate(status, 40) + " = "
                                + (issue.triage().resolved() == null ? "open" : taken),
                        1L,
                        Long::sum);
            }
        }

        /** Refuses a name that no row has, since a slip in it would leave a status misread. */
        Optional<String> note(Set<String> given, List<ExportPage> pages) {
            Set<String> all = given.isEmpty()
                    ? Set.of()
                    : pages.stream()
                            .flatMap(page -> page.rows().map(row -> page.cell(row, ExportColumn.STATUS)))
                            .collect(Collectors.toSet());
            for (String name : given) {
                if (all.stream().noneMatch(name::equalsIgnoreCase)) {
                    throw new BadInputException(
                            "--status names \"" + name + "\", which no row has." + Spelling.suggest(name, all));
                }
            }
            return Optional.of(counts.entrySet().stream()
                            .map(each -> each.getKey() + " (" + each.getValue() + ")")
                            .collect(Collectors.joining(", ")))
                    .filter(list -> !list.isEmpty() && counts.size() <= MOST_STATUSES)
                    .map(list -> "  Statuses: " + list + ". Correct any with --status NAME=open|resolved|rejected.");
        }
    }

    private ExportNotes() {}

    static List<String> of(List<ExportPage> pages, int rows, List<Issue> issues, ZoneId zone) {
        List<String> notes = new ArrayList<>();
        ExportPage first = pages.get(0);
        Origin origin = first.table().origin();
        String tracker = first.dialect().tracker();
        notes.add(origin + (pages.size() > 1 ? " and " + (pages.size() - 1) + " more" : "") + ": "
                + (tracker.isEmpty() || first.isOwnSheet() ? "a list of issues" : tracker + " export")
                + ", as " + origin.format() + ". Columns: "
                + ExportColumn.ROLES.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .filter(role -> first.has(role.getValue()))
                        .map(role -> role.getKey() + "=" + first.header(role.getValue()))
                        .collect(Collectors.joining(", "))
                + ".");
        if (!first.guessed().isEmpty()) {
            notes.add("  Worked out from their names and values: " + String.join(", ", first.guessed())
                    + ". Correct any with --column ROLE=HEADER.");
        }
        List<String> others = issues.stream()
                .filter(issue -> issue.role() != Issue.Role.BUG)
                .map(Issue::type)
                .toList();
        notes.add("  " + (issues.size() - others.size()) + " of " + rows + " rows are bugs."
                + (others.isEmpty() ? "" : " Of other types: " + tally(others.stream()) + ".")
                + (rows == issues.size() ? "" : " Repeats of an issue: " + (rows - issues.size()) + "."));
        LongSummaryStatistics filed = issues.stream()
                .filter(issue -> issue.role() == Issue.Role.BUG)
                .mapToLong(issue -> LocalDate.ofInstant(issue.created(), zone).toEpochDay())
                .summaryStatistics();
        if (first.dialect().isJira() && rows == JIRAS_CAP * pages.size()) {
            notes.add(
                    "  Warning: Jira usually cuts an export off at exactly 1,000 rows. If your search has more, export the other pages and name them all.");
        }
        if (filed.getCount() > 0) {
            notes.add("  They were filed from " + LocalDate.ofEpochDay(filed.getMin()) + " to "
                    + LocalDate.ofEpochDay(filed.getMax()) + ".");
        }
        if (pages.stream().anyMatch(page -> !page.has(ExportColumn.TYPE) && !page.labelsTellType())) {
            notes.add(
                    "  There is no type column, so every row counts as a bug. If there is one, name it with --column type=HEADER.");
        }
        if (!Outcome.isTold(first)) {
            notes.add(
                    "  Nothing says which bugs are resolved, so all look open. Name the column with --column status=HEADER, or explain its words with --status NAME=resolved.");
        } else if (!first.has(ExportColumn.RESOLVED)) {
            notes.add("  There are no resolved dates, so the days of past fixes are rough.");
        }
        return notes;
    }

    private static String tally(Stream<String> words) {
        Map<String, Long> counts =
                words.collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .limit(MOST_LISTED)
                        .map(entry -> entry.getValue() + " " + StringUtils.abbreviate(entry.getKey(), 40))
                        .collect(Collectors.joining(", "))
                + (counts.size() > MOST_LISTED ? " and more" : "");
    }
}
