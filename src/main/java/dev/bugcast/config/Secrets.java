package dev.bugcast.config;

import dev.bugcast.Spelling;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Keeps secrets out of the errors about a config file. A slip such as a missing space, comma or colon can move one into
 * a name or into another setting's value, so text is judged by its looks and not by its place.
 */
final class Secrets {
    private static final String STARS = "***";

    /** A setting that holds a secret, with no space after its colon. YAML takes it for more of the text before it. */
    private static final Pattern RUN_IN =
            Pattern.compile("(?<!\\S)(?:(token|clientSecret):\\S|(store):\\S*jdbc|(notify|proxy|url):\\S*https?://)");

    /** An address, or the name of a secret with more after it. */
    private static final Pattern LEADS_TO_ONE = Pattern.compile("(?i)://|(token|secret|password|pwd)\\W+\\w");

    /** No tracker's tokens are shorter, and no name of a setting with a digit is as long. */
    private static final Pattern LONG_WORD = Pattern.compile("[\\w+=-]{20,}");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]+)\"");

    /** Its own names are words of letters. */
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}._-]{1,30}");

    private Secrets() {}

    /** The name of the setting that has run into this unquoted text, if one has. */
    static Optional<String> runInto(String text) {
        return RUN_IN.matcher(text).results().findFirst().map(match -> StringUtils.substringBefore(match.group(), ':'));
    }

    /**
     * Whether a name that is no setting's can be shown. One with no value may be a token that has lost its own name.
     */
    static boolean mayShow(String name, boolean hasValue, Collection<String> valid) {
        return (hasValue && PLAIN_NAME.matcher(name).matches())
                || valid.stream().anyMatch(other -> Spelling.isTypo(name, other));
    }

    /** Whether a file's name is really a database's address, in one of the forms that other programs take. */
    static boolean holdsAPassword(String fileName) {
        return fileName.matches("(?is).*(password|pwd)\\s*[=:].*|[^/\\\\]+:[^/\\\\]+@.*");
    }

    /** A message about this text, without whatever of it may be a secret. */
    static String hidden(String message, String text) {
        String shown = message;
        if (LEADS_TO_ONE.matcher(text).find()
                || LONG_WORD.matcher(text).results().anyMatch(Secrets::isToken)) {
            shown = QUOTED.matcher(shown.replace(text, STARS))
                    .replaceAll(quote -> StringUtils.containsIgnoreCase(text, quote.group(1))
                            ? '"' + STARS + '"'
                            : Matcher.quoteReplacement(quote.group()));
        }
        return LONG_WORD.matcher(shown).replaceAll(word -> isToken(word) ? STARS : "$0");
    }

    /** An environment variable's name has no small letters. */
    private static boolean isToken(MatchResult word) {
        return word.group().chars().anyMatch(Character::isDigit)
                && word.group().chars().anyMatch(Character::isLowerCase);
    }
}
