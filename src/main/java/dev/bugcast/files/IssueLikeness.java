package dev.bugcast.files;

import dev.bugcast.files.table.Table;
import dev.bugcast.history.names.TypeNames;
import java.util.List;
import java.util.regex.Pattern;

/** Scores how much a table looks like a list of issues, to choose among the sheets of a workbook. */
final class IssueLikeness {
    /** The score of a table with dates and no other sign. A cover with a table of revisions stays below twice this. */
    private static final double DATED = 4;

    /** The score from which a table is taken before a series of counts. */
    static final double CONVINCING = 2 * DATED;

    private static final int COUNTED_ROWS = 1000;
    private static final Pattern ISSUES = Pattern.compile("(?iu)issue|ticket|problem|问题|課題|이슈");

    private static final List<List<HeaderWords>> TRAITS = List.of(
            List.of(HeaderWords.STATUS),
            List.of(HeaderWords.SEVERITY, HeaderWords.PRIORITY),
            List.of(HeaderWords.KEY),
            List.of(HeaderWords.REPORTER, HeaderWords.FILED, HeaderWords.FOUND),
            List.of(HeaderWords.ASSIGNEE),
            List.of(HeaderWords.FIXED, HeaderWords.CLOSED),
            List.of(HeaderWords.LABEL));

    private IssueLikeness() {}

    /** Adds up: dates, one for each typical column, a name such as "Defects", and the logarithm of the rows. */
    static double of(Table table) {
        long traits = TRAITS.stream()
                .filter(any ->
                        table.header().stream().anyMatch(name -> any.stream().anyMatch(words -> words.in(name))))
                .count();
        String sheet = table.origin().sheet();
        boolean named = TypeNames.isKindOfBug(sheet) || ISSUES.matcher(sheet).find();
        return (ColumnGuess.hasDates(table) ? DATED : -DATED)
                + Math.max(traits, ExportPage.knownColumns(table.plainHeader()))
                + (named ? 2 : 0)
                + Math.log1p((double) table.stream().limit(COUNTED_ROWS).count());
    }
}
