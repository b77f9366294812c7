package dev.bugcast.config;

import dev.bugcast.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A piece of JQL from a user, checked so that it can stand in brackets and narrow a query but never widen it.
 *
 * @param confined whether it came from Jira, so that it may match only issues of its own project
 */
public record Filter(String jql, boolean confined) {
    private static final Pattern QUOTED_OR_ESCAPED =
            Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|\\\\.", Pattern.DOTALL);
    private static final Pattern ORDER_BY = Pattern.compile("(?i)\\border\\s+by\\b");

    /** Drops the ORDER BY that a saved filter usually ends with. */
    static Filter parse(String text, boolean confined) {
        String bare = QUOTED_OR_ESCAPED
                .matcher(text)
                .replaceAll(match -> "_".repeat(match.group().length()));
        Matcher order = ORDER_BY.matcher(bare);
        int end = order.find() ? order.start() : bare.length();
        int depth = 0;
        for (int i = 0; i < end && depth >= 0; i++) {
            switch (bare.charAt(i)) {
                case '(' -> depth++;
                case ')' -> depth--;
                case '"', '\'', '\\' -> throw new BadInputException("a quote in the JQL is never closed.");
                default -> {}
            }
        }
        if (depth != 0 || text.substring(0, end).isBlank()) {
            throw new BadInputException(
                    depth == 0 ? "the JQL has no condition." : "the brackets in the JQL do not match.");
        }
        return new Filter(text.substring(0, end).strip(), confined);
    }
}
