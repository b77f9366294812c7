package dev.bugcast.history.names;

import java.util.Collection;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What labels say where a tracker has no field for the type or the severity. */
public final class Labels {
    private static final Pattern TYPE_PREFIX =
            Pattern.compile("(?i)^\\W*(?:(?:type|kind|category|issue|[ct])\\s*[-:/_]+\\s*|(?:type|kind)\\s+)");
    private static final Pattern EMOJI = Pattern.compile("(?<!\\S):[\\w+-]+:(?!\\S)");

    private static final Pattern PREFIXED = Pattern.compile("\\W*(.+?)\\s*[-:/]+\\s*(.+)");

    private static final Pattern BLOCKER =
            Pattern.compile("(release|ship|launch|ga|golive)(blocker|blocking|stopper)|stopship|mustfix|block(s|ing"
                    + "|er)release|\\d+(blocker|showstopper)|nogo|(type|kind|status|"
                    + "priority)releaseblocker|showstopper");

    private Labels() {}

    /** Takes "type: bug", "kind/bug" and "🐛 Bug" for bug, but not "debug" or "not a bug". */
    public static boolean names(String label, String type) {
        String wanted = Translations.plain(type);
        String bare = Translations.plain(
                Translations.english(TYPE_PREFIX.matcher(withoutEmoji(label)).replaceFirst("")));
        return Translations.plain(label).equals(wanted)
                || bare.equals(wanted)
                || (bare.equals("defect") && wanted.equals("bug"));
    }

    /** Whether a label, such as "release-blocker", marks any issue as a bug that must be fixed. */
    public static boolean blocksARelease(String label) {
        return BLOCKER.matcher(Translations.plain(withoutEmoji(label))).matches();
    }

    /** Removes emoji shortcodes, such as the ":bug:" in ":bug: bug". */
    public static String withoutEmoji(String label) {
        return EMOJI.matcher(label).replaceAll("").strip();
    }

    /** What follows a prefix: "high" in "impact: high" or "impact/high". */
    public static Optional<String> after(String prefix, String label) {
        Matcher match = PREFIXED.matcher(label);
        return match.matches() && match.group(1).equalsIgnoreCase(prefix)
                ? Optional.of(match.group(2))
                : Optional.empty();
    }

    /** The "api" of "area: api" or "component/api". */
    public static Optional<String> component(String label) {
        return after("component", label).or(() -> after("area", label));
    }

    /** The resolution that a label such as "duplicate" gives a closed issue. */
    static Optional<String> rejection(Collection<String> labels) {
        return labels.stream()
                .map(Statuses::asResolution)
                .filter(Statuses.USUAL_REJECTIONS::contains)
                .sorted()
                .findFirst();
    }

    /** The same, or else one such as "wontfix", which says that it was closed without a fix. */
    public static Optional<String> resolution(Collection<String> labels) {
        return rejection(labels)
                .or(() -> labels.stream()
                        .filter(label -> Translations.plain(label).equals("wontfix"))
                        .findFirst());
    }
}
