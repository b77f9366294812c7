package dev.bugcast.history.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A label that names a severity. */
public record SeverityLabel(Family family, String severity) {
    private static final Pattern FORM = Pattern.compile(
            "(?i)\\W*(?:(severity|sev|priority|prio)\\s*[-:/_ ]+\\s*(.+)|([ps]\\d|blocker|critical|major|minor|trivial))");
    private static final Pattern DIGIT = Pattern.compile("\\d");
    private static final List<String> RANKS = List.of(
            "blocker",
            "showstopper",
            "immediate",
            "highest",
            "urgent",
            "critical",
            "high",
            "major",
            "medium",
            "normal",
            "low",
            "minor",
            "lowest",
            "trivial");

    /** By a name's number, or by its place among the usual words. One that is unknown stands in the middle. */
    public static final Comparator<String> MOST_SEVERE_FIRST =
            Comparator.comparingInt(SeverityLabel::rank).thenComparing(Comparator.naturalOrder());

    /** Scales that cannot be compared with one another. The earlier ones say more surely how severe a bug is. */
    public enum Family {
        SEVERITY,
        WORD,
        PRIORITY,
        S_NUMBER
    }

    public static Optional<SeverityLabel> of(String label) {
        Matcher match = FORM.matcher(Labels.withoutEmoji(label));
        if (!match.matches()) {
            return Optional.empty();
        }
        String lead = requireNonNullElse(match.group(1), match.group(3)).toLowerCase(Locale.ROOT);
        Family family = lead.startsWith("sev")
                ? Family.SEVERITY
                : (lead.startsWith("p") ? Family.PRIORITY : (lead.length() == 2 ? Family.S_NUMBER : Family.WORD));
        return Optional.of(new SeverityLabel(family, match.group(match.group(1) == null ? 3 : 2)));
    }

    private static int rank(String name) {
        Matcher digit = DIGIT.matcher(name);
        int word = RANKS.indexOf(Translations.plain(name));
        return digit.find() ? Integer.parseInt(digit.group()) : (word < 0 ? RANKS.indexOf("medium") : word);
    }
}
