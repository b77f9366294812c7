package dev.bugcast.files;

import dev.bugcast.Tables;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the words in a header say of its column, where the header as a whole is no tracker's. They stand in words.txt.
 */
enum HeaderWords {
    DATE,
    FILED,
    FOUND,
    OPENED,
    FIXED,
    CLOSED,
    PLANNED,
    CHANGED,
    /** Other days in a bug's life. */
    LATER,
    PERSON,
    REPORTER,
    ASSIGNEE,
    SEVERITY,
    PRIORITY,
    STATUS,
    VERSION,
    COMPONENT,
    LABEL,
    KEY,
    EXECUTED,
    TESTER,
    /** Words for a person that do not say what the person did. */
    SOMEONE,
    RESULT,
    RETEST,
    TEST_PLAN,
    TEST_AREA,
    SUITE,
    AUTOMATION,
    TEST_KIND;

    private static final Pattern CAMEL_HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|_");

    /** Chinese, Japanese and Korean put no space between words. */
    private final Pattern words = Pattern.compile(
            Tables.WORDS.list("header." + name()).stream()
                    .map(word -> word.charAt(0) >= 'ぁ' ? word : "\\b" + word + "\\b")
                    .collect(Collectors.joining("|")),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

    static boolean anyIn(String header, HeaderWords... any) {
        return Stream.of(any).anyMatch(words -> words.in(header));
    }

    boolean in(String header) {
        return words.matcher(CAMEL_HUMP.matcher(header).replaceAll(" ")).find();
    }
}
