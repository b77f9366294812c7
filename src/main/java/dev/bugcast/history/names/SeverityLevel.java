package dev.bugcast.history.names;

import dev.bugcast.Tables;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a severity's name means by itself, whatever scale it belongs to. The worst comes first. */
public enum SeverityLevel {
    BLOCKER,
    CRITICAL,
    HIGH,
    MEDIUM,
    LOW,
    LOWEST;

    /** Orders names from worst to mildest. An unrecognised name sorts between {@code CRITICAL} and {@code HIGH}. */
    public static final Comparator<String> WORST_FIRST = Comparator.<String, SeverityLevel>comparing(
                    name -> of(name).orElse(CRITICAL))
            .thenComparing(name -> of(name).isEmpty())
            .thenComparing(Comparator.naturalOrder());

    private static final Map<String, SeverityLevel> BY_WORD = new HashMap<>();
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}\\p{M}]+");
    private static final Pattern NUMBER = Pattern.compile("(?:p|s|l|sev|severity|pri|prio|priority)?0?(\\d)[级級]?");
    private static final Pattern FIELD =
            Pattern.compile("(?iu)(?!.*\\b(?:previous|old|original|initial)\\b)(?:.*[\\W_])?(?:severity|sev"
                    + "|criticality|schweregrad|sévérité|gravité|severidade?|gravedad|gravidade|gravità"
                    + "|серь[её]зность|심각도|重要度|深刻度|严重程度|严重性)(?:\\W+level)?\\W*");
    private static final Set<String> FILLERS =
            Set.of("p", "s", "sev", "severity", "pri", "prio", "priority", "level", "bug", "issue");
    private static final Pattern DENIED = Pattern.compile("(?:.* )?(?:no|non|not|nicht|kein|pas)(?: an?)?");

    private static final Set<String> NOT_SET = Set.copyOf(Tables.WORDS.list("no-severity"));

    /** The most characters in a severity's name. It keeps free-text fields out of the store. */
    public static final int LONGEST_NAME = 60;

    private static final int LONGEST_UNRANKED = 20;

    static {
        for (SeverityLevel level : values()) {
            Tables.WORDS
                    .list("severity." + level)
                    .forEach(word -> BY_WORD.putIfAbsent(Translations.plain(word), level));
        }
    }

    public boolean isTop() {
        return compareTo(CRITICAL) <= 0;
    }

    /**
     * Empty for a name that says nothing. The first number or word that ranks decides, and a denial binds only the next
     * word. Some scales count upward, so a number with nothing but a level's name after it, as in "1 - Low" or "4 -
     * Critical", goes by the name.
     */
    public static Optional<SeverityLevel> of(String name) {
        List<String> words = words(name);
        for (int i = 0; i < words.size(); i++) {
            Matcher number = NUMBER.matcher(words.get(i));
            if (number.matches() && (i == 0 || !Character.isDigit(words.get(i).charAt(0)))) {
                SeverityLevel numbered = values()[Math.min(Integer.parseInt(number.group(1)), values().length - 1)];
                return Optional.ofNullable(BY_WORD.get(String.join("", words.subList(i + 1, words.size()))))
                        .filter(worded -> !numbered.isTop() || worded.compareTo(LOW) >= 0)
                        .or(() -> Optional.of(numbered));
            }
            Optional<SeverityLevel> level = startingAt(words, i);
            boolean denied =
                    DENIED.matcher(String.join(" ", words.subList(0, i))).matches();
            if (level.isPresent() && (!denied || level.get().isTop())) {
                return denied ? Optional.of(LOW) : level;
            }
        }
        return Optional.empty();
    }

    /** Whether the name only says that there is no severity, as "Undefined" and "No priority" do. */
    public static boolean isNotSet(String name) {
        return words(name).isEmpty() || NOT_SET.contains(String.join("", words(name)));
    }

    /** Without case, accents, pictures, and words such as "priority" that any name may carry. */
    static List<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .map(Translations::plain)
                .filter(word -> !word.isEmpty() && !FILLERS.contains(word))
                .toList();
    }

    /** The longest phrase wins. "Feature" is Mantis's lowest severity, but "Feature broken" is none. */
    private static Optional<SeverityLevel> startingAt(List<String> words, int first) {
        return IntStream.iterate(words.size(), end -> end > first, end -> end - 1)
                .mapToObj(end -> String.join("", words.subList(first, end)))
                .filter(phrase ->
                        words.size() == 1 || !Set.of("feature", "text").contains(phrase))
                .flatMap(phrase -> Stream.ofNullable(BY_WORD.get(phrase)))
                .findFirst();
    }

    /**
     * Whether a field or a column of this name holds severities, as "Bug Severity" does and "Severity justification"
     * does not.
     */
    public static boolean isFieldName(String name) {
        return FIELD.matcher(name).matches();
    }

    public static boolean meansTop(String name) {
        return of(name).filter(SeverityLevel::isTop).isPresent();
    }

    /** Whether a name is top on some scale: it means High or worse, or is a short one that cannot be ranked. */
    public static boolean mayBeTop(String name) {
        return of(name).map(level -> level.compareTo(HIGH) <= 0 && name.length() <= LONGEST_NAME)
                .orElseGet(() -> !isNotSet(name) && name.length() <= LONGEST_UNRANKED);
    }
}
