package dev.bugcast.history.internal;

import dev.bugcast.history.CountingRules;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What labels say where a tracker has no field for the type or the severity. */
public final class Labels {
    private static final Pattern TYPE_PREFIX =
            Pattern.compile("(?i)^\\W*(?:type|kind|category|issue|[ct])\\s*[-:/_]+\\s*");
    private static final Pattern SEVERITY = Pattern.compile(
            "(?i)\\W*(?:(?:severity|sev|priority|prio)\\s*[-:/_ ]+\\s*(.+)|([ps]\\d|blocker|critical|major|minor|trivial))");

    private static final Pattern PREFIXED = Pattern.compile("\\W*(.+?)\\s*[-:/]+\\s*(.+)");

    private Labels() {}

    /** Takes "type: bug", "kind/bug" and "🐛 Bug" for bug, but not "debug" or "not a bug". */
    public static boolean names(String label, String type) {
        String wanted = Translations.plain(type);
        return Translations.plain(label).equals(wanted)
                || Translations.plain(
                                Translations.english(TYPE_PREFIX.matcher(label).replaceFirst("")))
                        .equals(wanted);
    }

    public static String severity(List<String> labels) {
        return labels.stream()
                .map(SEVERITY::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(match.group(1) == null ? 2 : 1))
                .findFirst()
                .orElse("");
    }

    /** What follows a prefix: "high" in "impact: high" or "impact/high". */
    public static Optional<String> after(String prefix, String label) {
        Matcher match = PREFIXED.matcher(label);
        return match.matches() && match.group(1).equalsIgnoreCase(prefix)
                ? Optional.of(match.group(2))
                : Optional.empty();
    }

    /** The resolution that a label such as "duplicate" gives a closed issue. */
    public static Optional<String> rejection(Collection<String> labels) {
        return labels.stream()
                .map(Statuses::asResolution)
                .filter(CountingRules.USUAL_REJECTIONS::contains)
                .sorted()
                .findFirst();
    }
}
