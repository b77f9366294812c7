package dev.bugcast.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bugcast.BadInputException;
import dev.bugcast.Secret;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A JDBC URL, taken apart so that no message shows its password. The driver and the server quote whatever they cannot
 * use, so an address whose password could be taken for something else reaches neither.
 */
final class PostgresAddress {
    private static final String HOST = "(?:[\\w.-]+|\\[[\\w:.%]+])(?::\\d{1,5})?";
    private static final Pattern FORM =
            Pattern.compile("(jdbc:postgresql://" + HOST + "(?:," + HOST + ")*/[^/?;&=:@]+)(?:\\?(.*))?");
    private static final Pattern PASSWORD = Pattern.compile("(?i)(password|pwd)\\s*[=:]");

    private final String name;

    /** All but the passwords, which nothing quotes. */
    private final Map<String, String> parameters = new LinkedHashMap<>();

    PostgresAddress(Secret url) {
        Matcher parts = FORM.matcher(url.value());
        if (!parts.matches()) {
            throw misshapen();
        }
        name = parts.group(1);
        for (String parameter : StringUtils.split(StringUtils.defaultString(parts.group(2)), '&')) {
            String key = StringUtils.substringBefore(parameter, '=');
            if (!key.matches("(?i)(ssl)?password")) {
                parameters.put(key, decoded(StringUtils.substringAfter(parameter, '=')));
            }
        }
        if (PASSWORD.matcher(decoded(name)).find()
                || parameters.values().stream().anyMatch(PASSWORD.asPredicate())) {
            throw misshapen();
        }
    }

    static BadInputException misshapen() {
        return new BadInputException(
                "store must look like jdbc:postgresql://host:5432/database?user=name&password=${PASSWORD},"
                        + " with ? before the first parameter and & between them."
                        + " Special characters in a password must be percent-encoded.");
    }

    private static String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException quotesTheText) {
            throw misshapen();
        }
    }

    /** The servers and the database. */
    String name() {
        return name;
    }

    /** With each parameter's name in place of its value, since a slip can put a password into any of them. */
    String withoutValues(String message) {
        String shown = message;
        for (Map.Entry<String, String> parameter : parameters.entrySet()) {
            if (!parameter.getValue().isEmpty()) {
                shown = shown.replaceAll(
                        "(?<![\\w.<])" + Pattern.quote(parameter.getValue()) + "(?!\\w)",
                        Matcher.quoteReplacement("<" + parameter.getKey() + ">"));
            }
        }
        return shown;
    }
}
