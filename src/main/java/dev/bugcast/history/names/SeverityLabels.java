package dev.bugcast.history.names;

import dev.bugcast.Tables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Which labels are severities, where a tracker has no field for them. Two families of labels cannot be ranked together,
 * so one of them is the scale. But a label that means a top severity counts whatever its family.
 */
public final class SeverityLabels {
    private static final Pattern PREFIXED =
            Pattern.compile("(?i)[^\\p{L}\\p{N}]*(?:(severity|sev)|priority|prio)\\s*[-:/_ ]+\\s*(.+)");
    private static final Pattern LETTERED = Pattern.compile("(?i)(?:(s)|p|pri)\\s*[-:/_]+\\s*(.+)");
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)[^\\p{L}\\p{N}]*((?:(sev)|(s)|p)\\d(?![\\p{L}\\p{N}]).*)");
    private static final Pattern SUFFIXED = Pattern.compile("(?i).+[- _](?:(severity)|priority|prio)[^\\p{L}\\p{N}]*");
    private static final List<String> BARE = Tables.WORDS.list("severity-label");

    private final Map<String, Label> used = new HashMap<>();
    private final List<String> unused = new ArrayList<>();

    /** The styles of label, in order of preference: "severity: high", "blocker", "priority: high" or "P1", and "S1". */
    private enum Family {
        SEVERITY,
        WORD,
        PRIORITY,
        S_NUMBER
    }

    private record Label(String name, Family family, String severity) {
        boolean isTop() {
            return SeverityLevel.meansTop(severity);
        }
    }

    /** From all of a project's labels. */
    public SeverityLabels(Collection<String> names) {
        // Beside "patch", "major" and "minor" are the size of a change. Amazon's S3 is no severity either.
        boolean sizesChanges = names.stream().anyMatch("patch"::equalsIgnoreCase);
        List<Label> labels = names.stream()
                .filter(name -> !(sizesChanges && name.matches("(?i)major|minor")))
                .flatMap(name -> read(name).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (labels.stream().filter(label -> label.family() == Family.S_NUMBER).count() == 1) {
            labels.removeIf(label -> label.name().equalsIgnoreCase("s3"));
        }
        Map<Family, List<Label>> families =
                labels.stream().collect(Collectors.groupingBy(Label::family, TreeMap::new, Collectors.toList()));
        // The scale is the first family with two or more labels, not all top. Failing that, it is the first family.
        Optional<Family> scale = families.values().stream()
                .filter(family -> family.size() > 1 && !family.stream().allMatch(Label::isTop))
                .map(family -> family.get(0).family())
                .findFirst()
                .or(() -> families.keySet().stream().findFirst());
        for (Label label : labels) {
            if (label.isTop() || scale.equals(Optional.of(label.family()))) {
                used.put(label.name(), label);
            } else {
                unused.add(label.name());
            }
        }
    }

    /**
     * The severity that a label gives. A label that the project no longer has, as in a bug's past, is judged by itself.
     */
    public Optional<String> severity(String label) {
        return Optional.ofNullable(used.get(label))
                .or(() ->
                        read(label).filter(old -> !unused.contains(label) && (old.isTop() || isTheScale(old.family()))))
                .map(Label::severity);
    }

    private boolean isTheScale(Family family) {
        return family != Family.WORD
                && used.values().stream().anyMatch(label -> label.family() == family && !label.isTop());
    }

    /** The labels that look like severities, and are on another scale. */
    public List<String> passedOver() {
        return unused.stream().sorted().toList();
    }

    /**
     * The severity among one issue's labels, for an export that lacks the project's list. A top label wins, and then
     * the worst of the most preferred family. Empty if there is none.
     */
    public static String severityAmong(List<String> labels) {
        return labels.stream()
                .filter(label -> !label.equals("s3"))
                .flatMap(label -> read(label).stream())
                .min(Comparator.comparing((Label label) -> !label.isTop())
                        .thenComparing(Label::family)
                        .thenComparing(Label::severity, SeverityLevel.WORST_FIRST))
                .map(Label::severity)
                .orElse("");
    }

    private static Optional<Label> read(String name) {
        String text = Labels.withoutEmoji(name);
        if (Labels.blocksARelease(name) && !PREFIXED.matcher(text).matches()) {
            return Optional.of(new Label(name, Family.WORD, SeverityLevel.meansTop(text) ? text : "Blocker"));
        }
        Matcher prefixed = PREFIXED.matcher(text);
        if (prefixed.matches()) {
            return Optional.of(
                    new Label(name, prefixed.group(1) == null ? Family.PRIORITY : Family.SEVERITY, prefixed.group(2)));
        }
        Matcher numbered = NUMBERED.matcher(text);
        if (numbered.matches()) {
            Family family = numbered.group(2) != null
                    ? Family.SEVERITY
                    : (numbered.group(3) != null ? Family.S_NUMBER : Family.PRIORITY);
            return Optional.of(new Label(name, family, numbered.group(1)));
        }
        return SeverityLevel.of(text).isEmpty() ? Optional.empty() : readKnown(name, text);
    }

    /**
     * These forms are common among other labels too, such as S-blocked or "critical path", so they need more evidence.
     */
    private static Optional<Label> readKnown(String name, String text) {
        List<String> words = SeverityLevel.words(text);
        Matcher lettered = LETTERED.matcher(text);
        if (lettered.matches()
                && words.size() <= 2
                && SeverityLevel.of(words.get(0)).isPresent()) {
            return Optional.of(
                    new Label(name, lettered.group(1) == null ? Family.PRIORITY : Family.S_NUMBER, lettered.group(2)));
        }
        Matcher suffixed = SUFFIXED.matcher(text);
        if (suffixed.matches()) {
            return Optional.of(new Label(name, suffixed.group(1) == null ? Family.PRIORITY : Family.SEVERITY, text));
        }
        String phrase = String.join(" ", words);
        return BARE.contains(phrase)
                        || phrase.matches("(?!ad |content |popup )(.* )?(blocker|showstopper|show stopper)("
                                + " v?\\d.*)?|release (blocking|critical)")
                ? Optional.of(new Label(name, Family.WORD, text))
                : Optional.empty();
    }
}
