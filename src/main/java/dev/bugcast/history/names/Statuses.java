package dev.bugcast.history.names;

import dev.bugcast.Tables;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** What trackers' words for a status or a resolution mean. */
public final class Statuses {
    /** The resolutions that say that an issue was no bug. */
    public static final List<String> USUAL_REJECTIONS =
            List.of("Duplicate", "Invalid", "Cannot Reproduce", "Not a Bug", "Not a Problem", "Works as Designed");

    /**
     * GitHub's one reason for both "no bug" and "won't fix". It rejects a bug as Invalid does, and is named as unfixed.
     */
    public static final String NOT_PLANNED = "Not Planned";

    private static final Set<String> OPEN = stems(Tables.WORDS.list("status.open"));
    private static final Set<String> DONE = stems(Tables.WORDS.list("status.done"));

    private static final Set<String> REOPENED = stems(Tables.WORDS.list("status.reopened"));

    /** Other trackers' words for the resolutions that Bugcast rejects by default. */
    private static final Map<String, Set<String>> REJECTIONS = Tables.WORDS.under("rejection.").entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> stems(entry.getValue())));

    private static final Set<String> DOUBT = stems(Tables.WORDS.list("status.doubt"));

    private static final Set<String> SENT_BACK = stems(Tables.WORDS.list("status.sent-back"));
    private static final Set<String> UNDER_WAY = stems(Tables.WORDS.list("status.under-way"));
    private static final Set<String> STEP_OVER = stems(Tables.WORDS.list("status.step-over"));
    private static final Set<String> GOING_OUT = stems(Tables.WORDS.list("status.going-out"));
    private static final Set<String> CHECKERS = stems(Tables.WORDS.list("status.checker"));
    private static final Set<String> UNFIXED = stems(Tables.WORDS.list("resolution.unfixed"));
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}']+");
    private static final Pattern DENIAL = Pattern.compile("(?i)not|non|nicht|pas|не");

    /** The status that stands for any unknown one whose words show that the issue is open. */
    private static final String OPEN_IN_OTHER_WORDS = "Open";

    private static final Map<String, String> READ_BY_WORDS = new ConcurrentHashMap<>();

    private static final Map<String, Meaning> SEEN = new ConcurrentHashMap<>();

    private record Meaning(boolean open, boolean reopened, boolean closed, String resolution) {}

    private Statuses() {}

    /** Whether a word means open, or is dashes such as Bugzilla's "---". As a resolution, it means unresolved. */
    public static boolean isOpen(String word) {
        return meaning(word).open();
    }

    /** Whether a status means reopened. Such an issue is open even if it still has its old resolution. */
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

    /** Whether a resolution closes a real bug without a fix, as Later and Won't Fix do. */
    public static boolean leavesUnfixed(String resolution) {
        return UNFIXED.contains(stem(resolution));
    }

    /**
     * Maps a status of several words to a known one, or returns it unchanged. It maps to a closed one only if it starts
     * with a closed word and has no word of doubt, since "Analysis complete" and "Fixed, needs test" must not clear a
     * blocker.
     */
    public static String byItsWords(String status) {
        return READ_BY_WORDS.computeIfAbsent(status, Statuses::readWords);
    }

    private static String readWords(String status) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(status)
                .filter(word -> !word.isEmpty() && !word.matches("(?i)bug|defect|issue"))
                .toList();
        if (isKnown(status) || words.isEmpty()) {
            return status;
        }
        String first = words.get(0);
        String rest = String.join(" ", words.subList(1, words.size()));
        String tail = StringUtils.substringAfter(status, first);
        if (isClosed(first) && (isClosed(rest) || (!rest.isEmpty() && isClosed(tail)))) {
            return isClosed(rest) ? rest : StringUtils.strip(tail, " -:/()");
        }
        if (isSentBack(words) || isUnderWay(words)) {
            return words.stream().filter(Statuses::isReopened).findFirst().orElse(OPEN_IN_OTHER_WORDS);
        }
        return isClosed(first) && !hasAny(words, DOUBT) && words.stream().noneMatch(Statuses::isOpen) ? first : status;
    }

    /** Whether a status or a resolution says that the fix did not hold, as "Fix failed" does. */
    public static boolean saysFailed(String text) {
        return !isClosed(text) && hasAny(List.of(BETWEEN_WORDS.split(text)), SENT_BACK);
    }

    /** Such as "QA failed", "Not fixed" and "Rejected by QA". */
    private static boolean isSentBack(List<String> words) {
        boolean denied = IntStream.range(1, words.size())
                .anyMatch(i -> DENIAL.matcher(words.get(i - 1)).matches() && isStepOver(words.get(i)));
        boolean rejected = words.stream().anyMatch("rejected"::equalsIgnoreCase) && hasAny(words, CHECKERS);
        return denied || rejected || hasAny(words, SENT_BACK) || words.stream().anyMatch(Statuses::isReopened);
    }

    /** Such as "Code review", but not "Review done", nor "Ready for release", which waits for the release itself. */
    private static boolean isUnderWay(List<String> words) {
        return (hasAny(words, UNDER_WAY) || words.stream().anyMatch(Statuses::isOpen))
                && !words.get(0).equalsIgnoreCase("closed")
                && !isStepOver(words.get(words.size() - 1))
                && !STEP_OVER.contains(stem(words.get(0)))
                && !hasAny(words, GOING_OUT);
    }

    private static boolean isStepOver(String word) {
        return isClosed(word) || STEP_OVER.contains(stem(word));
    }

    private static boolean hasAny(List<String> words, Set<String> stems) {
        return words.stream().map(Statuses::stem).anyMatch(stems::contains);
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
                rejection.orElse(plain.equals(stem(NOT_PLANNED)) ? NOT_PLANNED : word));
    }

    private static Set<String> stems(List<String> words) {
        return words.stream().map(Statuses::stem).collect(Collectors.toSet());
    }

    private static String stem(String word) {
        String plain = Translations.plain(word);
        return plain.length() > 3 ? StringUtils.stripEnd(plain, "aoаоы") : plain;
    }
}
