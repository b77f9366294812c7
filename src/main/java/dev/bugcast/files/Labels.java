package dev.bugcast.files;

import dev.bugcast.history.internal.Translations;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What labels say where a tracker has no field for the type or the severity. */
final class Labels {
    private static final Pattern TYPE_PREFIX =
            Pattern.compile("(?i)^\\W*(?:type|kind|category|issue|[ct])\\s*[-:/_]+\\s*");
    private static final Pattern SEVERITY = Pattern.compile(
            "(?i)\\W*(?:(?:severity|sev|priority|prio)\\s*[-:/_ ]+\\s*(.+)|([ps]\\d|blocker|critical|major|minor|trivial))");

    private Labels() {}

    /** Takes "type: bug", "kind/bug" and "🐛 Bug" for bug, but not "debug" or "not a bug". */
    static boolean names(String label, String type) {
        String wanted = Table.plain(type);
        return Table.plain(label).equals(wanted)
                || Table.plain(Translations.english(TYPE_PREFIX.matcher(label).replaceFirst("")))
                        .equals(wanted);
    }

    static String severity(List<String> labels) {
        return labels.stream()
                .map(SEVERITY::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(match.group(1) == null ? 2 : 1))
                .findFirst()
                .orElse("");
    }
}
