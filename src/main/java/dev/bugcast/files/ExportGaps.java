package dev.bugcast.files;

import dev.bugcast.files.formats.ExportColumn;
import dev.bugcast.files.table.Origin;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.Gaps;
import dev.bugcast.history.Issue;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.TypeNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Looks for the signs that an export is cut off or filtered, and so may lack a blocker. */
final class ExportGaps {
    /** The rows at which each tracker cuts an export off, unless its admin has set another limit. */
    private static final Map<String, Integer> CAPS = Map.of("Jira", 1000, "Redmine", 500);

    /** An export with this many issues and none open has probably been filtered by status. */
    private static final int TOO_MANY_ALL_CLOSED = 100;

    private static final Map<Gaps.Column, ExportColumn> NEEDED = Map.of(
            Gaps.Column.TYPE,
            ExportColumn.TYPE,
            Gaps.Column.REPORTER,
            ExportColumn.REPORTER,
            Gaps.Column.SEVERITY,
            ExportColumn.PRIORITY,
            Gaps.Column.FOUND_IN,
            ExportColumn.AFFECTS,
            Gaps.Column.PLANNED_FOR,
            ExportColumn.FIX);

    private ExportGaps() {}

    /** @param rows how many each page has */
    static Gaps of(List<ExportPage> pages, Collection<Integer> rows, List<Issue> issues, boolean tellsFixes) {
        Origin.Extent said = pages.stream()
                .map(page -> page.table.origin().extent())
                .reduce(Origin.Extent.UNSAID, Origin.Extent::with);
        List<Doubt> doubts = new ArrayList<>();
        String tracker = pages.get(0).dialect.tracker();
        int cap = CAPS.getOrDefault(tracker, -1);
        if (!said.isMetBy(issues.size())) {
            doubts.add(new Doubt(
                    Doubt.Kind.INCOMPLETE,
                    "the file is incomplete, by its own word",
                    "Save every page of the list, and name them all."));
        } else if (said.total() == 0 && rows.stream().allMatch(count -> count == cap)) {
            doubts.add(incomplete(
                    String.format(Locale.ROOT, "%s cuts an export off at exactly %,d rows", tracker, cap),
                    "Export the other pages, and name them all."));
        } else if (tellsFixes
                && issues.size() >= TOO_MANY_ALL_CLOSED
                && issues.stream().allMatch(issue -> issue.triage().resolved() != null)) {
            doubts.add(incomplete("none of its " + issues.size() + " issues is open", "Export the open ones too."));
        }
        garbledType(pages, issues).or(() -> guessedType(pages, issues)).ifPresent(doubts::add);
        return new Gaps(doubts, List.of(), missingColumns(pages), null);
    }

    /**
     * A wrong guess at the code page turns a bug type into a word that means nothing, and its blockers into other work.
     */
    private static Optional<Doubt> garbledType(List<ExportPage> pages, List<Issue> issues) {
        if (pages.stream().noneMatch(page -> page.table.origin().doubtful())) {
            return Optional.empty();
        }
        List<Issue> outsideAscii = issues.stream()
                .filter(issue -> !StringUtils.isAsciiPrintable(issue.type()))
                .toList();
        boolean provedRight = outsideAscii.stream().anyMatch(issue -> issue.role() == Issue.Role.BUG);
        return outsideAscii.stream()
                .filter(issue -> !provedRight
                        && issue.triage().resolved() == null
                        && mayBeTop(issue.triage().severity()))
                .findFirst()
                .map(issue -> new Doubt(
                        Doubt.Kind.GUESSED_ENCODING,
                        "the type of " + issue.key() + " was read as \"" + issue.type()
                                + "\", in a code page that is a guess",
                        "Name it with --encoding, or save the file as UTF-8."));
    }

    /** A column such as "Root cause" can pass for the type, and a new blocker is the very row that has none yet. */
    private static Optional<Doubt> guessedType(List<ExportPage> pages, List<Issue> issues) {
        Optional<String> header = pages.stream()
                .filter(page -> page.has(ExportColumn.TYPE) && page.guessed.contains(page.header(ExportColumn.TYPE)))
                .map(page -> page.header(ExportColumn.TYPE))
                .findFirst();
        return header.flatMap(name -> issues.stream()
                .filter(issue ->
                        issue.role() == Issue.Role.OTHER && issue.triage().resolved() == null)
                .filter(issue -> mayBeTop(issue.triage().severity()) && !TypeNames.isKindOfWork(issue.type()))
                .findFirst()
                .map(issue -> new Doubt(
                        Doubt.Kind.GUESSED_TYPE,
                        issue.key() + " counts as no bug, since \"" + name + "\" was taken for the type",
                        "Name the right column with --column type=HEADER, or none with --column type=.")));
    }

    private static boolean mayBeTop(@Nullable String severity) {
        return severity != null
                && (SeverityLevel.meansTop(severity)
                        || SeverityLevel.of(severity).isEmpty());
    }

    private static Doubt incomplete(String sign, String remedy) {
        return new Doubt(
                Doubt.Kind.INCOMPLETE,
                "the file may be incomplete: " + sign,
                remedy + " If it is whole, add --complete.");
    }

    private static Set<Gaps.Column> missingColumns(List<ExportPage> pages) {
        return NEEDED.entrySet().stream()
                .filter(needed -> pages.stream().anyMatch(page -> lacks(page, needed.getValue())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** A team's own sheet has the columns that the team keeps, so none is missing from it. */
    private static boolean lacks(ExportPage page, ExportColumn column) {
        boolean otherwiseTold = (column == ExportColumn.TYPE && page.labelsTellType)
                || (column == ExportColumn.REPORTER && page.has(ExportColumn.REPORTER_ID));
        return !page.ownSheet && page.dialect.has(column) && !page.has(column) && !otherwiseTold;
    }
}
