package dev.bugcast.history.internal;

import dev.bugcast.internal.Tables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** What trackers' words for a status or a resolution mean. */
public final class Statuses {
    private static final Set<String> OPEN = stems(Tables.WORDS.list("status.open"));
    private static final Set<String> DONE = stems(Tables.WORDS.list("status.done"));

    private static final Set<String> REOPENED = stems(Tables.WORDS.list("status.reopened"));

    /** Other trackers' words for the resolutions that Bugcast rejects by default. */
    private static final Map<String, Set<String>> REJECTIONS = Tables.WORDS.under("rejection.").entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> stems(entry.getValue())));

    private static final Set<String> DOUBT = stems(Tables.WORDS.list("status.doubt"));

    private static final Map<String, Meaning> SEEN = new ConcurrentHashMap<>();

    private record Meaning(boolean open, boolean reopened, boolean closed, String resolution) {}

    private Statuses() {}

    /** As a resolution, such a word means that there is none. So does Bugzilla's "---". */
    public static boolean isOpen(String word) {
        return meaning(word).open();
    }

    /** Such an issue is open, even where the workflow has left its old resolution on it. */
    public static boolean isReopened(String word) {
        return meaning(word).reopened();
    }

    public static boolean isKnown(String word) {
        return isOpen(word) || isClosed(word);
    }

    public static boolean isClosed(String word) {
        return meaning(word).closed();
    }

    /** Jira's name for a resolution that rejects a bug; otherwise the word itself. */
    public static String asResolution(String word) {
        return meaning(word).resolution();
    }

    /**
     * The known status that one of several words comes to, or else itself. One open word makes it open. It is closed only if it starts
     * with a closed word and has no word of doubt, since "Analysis complete" and "Fixed, needs test" must not clear a blocker.
     */
    public static String byItsWords(String status) {
        List<String> words = Pattern.compile("[^\\p{L}']+")
                .splitAsStream(status)
                .filter(word -> !word.isEmpty() && !word.matches("(?i)bug|defect|issue"))
                .toList();
        if (isKnown(status) || words.isEmpty()) {
            return status;
        }
        String rest = String.join(" ", words.subList(1, words.size()));
        String tail = StringUtils.substringAfter(status, words.get(0));
        if (isClosed(words.get(0)) && (isClosed(rest) || (!rest.isEmpty() && isClosed(tail)))) {
            return isClosed(rest) ? rest : StringUtils.strip(tail, " -:/()");
        }
        boolean closed = isClosed(words.get(0)) && words.stream().noneMatch(word -> DOUBT.contains(stem(word)));
        return words.stream().filter(Statuses::isOpen).findFirst().orElse(closed ? words.get(0) : status);
    }

    private static Meaning meaning(String word) {
        return SEEN.computeIfAbsent(word, Statuses::read);
    }

    private static Meaning read(String word) {
        String plain = stem(Translations.english(word));
        Optional<String> rejection = REJECTIONS.entrySet().stream()
                .filter(entry -> entry.getValue().contains(plain))
                .map(Map.Entry::getKey)
                .findFirst();
        return new Meaning(
                OPEN.contains(plain) || REOPENED.contains(plain) || word.matches("-+"),
                REOPENED.contains(plain),
                DONE.contains(plain) || rejection.isPresent(),
                rejection.orElse(word));
    }

    private static Set<String> stems(List<String> words) {
        return words.stream().map(Statuses::stem).collect(Collectors.toSet());
    }

    private static String stem(String word) {
        String plain = Translations.plain(word);
        return plain.length() > 3 ? StringUtils.stripEnd(plain, "aoаоы") : plain;
    }
}
