package dev.bugcast.files.internal.export;

import dev.bugcast.files.internal.text.Origin;
import dev.bugcast.history.Issue;
import dev.bugcast.history.internal.Statuses;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Says how an export was taken, so that a misreading can be seen. */
final class ExportNotes {
    private static final int MOST_LISTED = 8;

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
                .mapToLong(issue -> LocalDate.ofInstant(issue.created(), zone).toEpochDay())
                .summaryStatistics();
        if (!issues.isEmpty()) {
            notes.add("  They were filed from " + LocalDate.ofEpochDay(filed.getMin()) + " to "
                    + LocalDate.ofEpochDay(filed.getMax()) + ".");
        }
        if (pages.stream().anyMatch(page -> !page.has(ExportColumn.TYPE) && !page.labelsTellType())) {
            notes.add(
                    "  There is no type column, so every row counts as a bug. If there is one, name it with --column type=HEADER.");
        }
        if (!Outcome.isTold(first)) {
            notes.add("  Nothing says which bugs are resolved, so all look open.");
        } else if (!first.has(ExportColumn.RESOLVED)) {
            notes.add("  There are no resolved dates, so the days of past fixes are rough.");
            if (Outcome.goesByStatus(first)) {
                List<String> open = first.rows()
                        .map(row -> Outcome.status(first, row))
                        .filter(word -> !Statuses.isClosed(word))
                        .distinct()
                        .sorted()
                        .toList();
                notes.add("  These statuses count as open: "
                        + (open.isEmpty() ? "none" : StringUtils.abbreviate(String.join(", ", open), 300)) + ".");
            }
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
