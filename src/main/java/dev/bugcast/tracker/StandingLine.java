package dev.bugcast.tracker;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * What looks like a {@link VerdictLine} in a description's markup, in which stars mark bold text.
 *
 * @param lead the bold title, without its stars
 * @param verdict from the title's end to the last sentence
 */
record StandingLine(Span whole, Span lead, Span verdict, String day) {
    private static final Pattern BOLD =
            Pattern.compile("(?<![\\\\*])(\\*{1,2})(?=[^\\s*])((?:[^*\\n]++|(?<=\\\\)\\*){1,300}+)\\1");

    /**
     * From the top. Where a line has several bold titles, one that holds {@code likelyTitle} goes before the nearest.
     */
    static List<StandingLine> all(String text, Optional<String> likelyTitle) {
        List<StandingLine> lines = new ArrayList<>();
        int searched = 0;
        for (MatchResult ending : VerdictLine.ENDING.matcher(text).results().toList()) {
            int from = Math.max(searched, text.lastIndexOf('\n', ending.start()) + 1);
            List<MatchResult> titles = BOLD.matcher(text)
                    .region(from, ending.start())
                    .results()
                    .filter(bold -> bold.group(2).contains(":"))
                    .toList();
            if (!titles.isEmpty()) {
                MatchResult title = titles.stream()
                        .filter(bold ->
                                likelyTitle.filter(bold.group(2)::contains).isPresent())
                        .findFirst()
                        .orElse(titles.get(titles.size() - 1));
                int verdictStart = title.end();
                int verdictEnd = ending.start();
                lines.add(new StandingLine(
                        new Span(title.start(), ending.end()),
                        new Span(title.start(2), title.end(2)),
                        new Span(verdictStart, verdictEnd),
                        ending.group(1)));
            }
            searched = ending.end();
        }
        return lines;
    }
}
