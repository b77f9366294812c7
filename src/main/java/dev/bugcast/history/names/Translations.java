package dev.bugcast.history.names;

import dev.bugcast.Tables;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The English names of the values that Jira translates, and that Bugcast's defaults depend on. */
public final class Translations {
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Map<String, String> ENGLISH = new HashMap<>();

    static {
        Tables.WORDS
                .under("english.")
                .forEach((english, names) -> names.forEach(name -> ENGLISH.put(plain(name), english)));
    }

    private Translations() {}

    /** The English name, or the given one where none is known. */
    public static String english(String name) {
        return ENGLISH.getOrDefault(plain(name), name);
    }

    /** A name without case, accents, spaces or punctuation, so that spellings of it compare equal. */
    public static String plain(String name) {
        if (StringUtils.isAsciiPrintable(name) && StringUtils.isAlphanumeric(name)) {
            return name.toLowerCase(Locale.ROOT);
        }
        return NOT_ALPHANUMERIC
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }
}
