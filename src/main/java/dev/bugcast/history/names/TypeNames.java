package dev.bugcast.history.names;

import dev.bugcast.Tables;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.Strings;

/** What the name of an issue type means. */
public final class TypeNames {
    /** Spaces and punctuation, the hump of "ProdDefect", and the step from Chinese to Latin letters. */
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})"
                    + "|(?<=\\p{Lo})(?=[A-Za-z])|(?<=[A-Za-z])(?=\\p{Lo})");

    private static final Set<String> BUG = plain("type.bug");
    private static final Set<String> BUG_AT_THE_END = plain("type.bug-at-the-end");
    private static final Set<String> NO_BUG = plain("type.no-bug");
    /** "Non-bug" is denied, and "Non-functional bug" is not. */
    private static final Pattern DENIED = Pattern.compile(
            "\\b(?:no|non|not|kein)(?: an?)? (?:bug|defect|incident|regression|vulnerability|error|fehler)");

    private static final Pattern THE_WORD = Pattern.compile("(?i)bug|缺陷|バグ|버그");

    /** Caches {@link #meansABug}, since a million rows may share a few types. */
    private static final Map<String, Boolean> SEEN = new ConcurrentHashMap<>();

    private TypeNames() {}

    /** Takes "Bug sub-task" and "Security vulnerability" for bugs, but not "Not a bug" or "Regression test". */
    public static boolean meansABug(String type) {
        return SEEN.computeIfAbsent(type, TypeNames::read);
    }

    /** Whether it means a bug and contains the word "bug" or its CJK form: "Production bug", but not "Defect". */
    public static boolean isKindOfBug(String type) {
        return meansABug(type) && THE_WORD.matcher(type).find();
    }

    private static boolean read(String type) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(Translations.english(type))
                .map(Translations::plain)
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.isEmpty() || type.contains("非")) {
            return false;
        }
        String last = words.get(words.size() - 1);
        boolean named = BUG_AT_THE_END.contains(last) || words.stream().anyMatch(TypeNames::isBugWord);
        return named
                && !NO_BUG.contains(last)
                && !DENIED.matcher(String.join(" ", words)).find();
    }

    /** Chinese, Japanese and Korean put no space between words. */
    private static boolean isBugWord(String word) {
        boolean unspaced = Character.getType(word.charAt(0)) == Character.OTHER_LETTER;
        return unspaced ? BUG.stream().anyMatch(word::contains) : BUG.contains(word);
    }

    private static Set<String> plain(String key) {
        return Tables.WORDS.list(key).stream().map(Translations::plain).collect(Collectors.toUnmodifiableSet());
    }

    /** Whether it has a word such as Story or Task in it. */
    public static boolean isKindOfWork(String type) {
        return Tables.WORDS.list("type.work").stream().anyMatch(word -> Strings.CI.contains(type, word));
    }
}
