package dev.bugcast.tracker.internal.text;

import dev.bugcast.tracker.internal.Message;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The line at the top of a forecast issue's description. All else there belongs to the people who wrote it. */
public final class VerdictLine {
    private static final String END = "; its latest comment has more.";
    private static final String PLAIN = ".* Bugcast said so on \\d{4}-\\d\\d-\\d\\d" + Pattern.quote(END);
    private static final Pattern IN_MARKUP = Pattern.compile("(?m)^\\*" + PLAIN);

    private VerdictLine() {}

    public static Message.Line of(String title, String verdict, LocalDate day) {
        return new Message.Line(title + ":", verdict + " Bugcast said so on " + day + END);
    }

    /** Whether a paragraph's words are such a line, and nothing else. */
    public static boolean is(String paragraph) {
        return paragraph.matches(PLAIN);
    }

    /** A description with this line, which is in its markup, in place of the last one or else on top. */
    public static String into(String description, String line) {
        Matcher last = IN_MARKUP.matcher(description);
        return last.find() ? last.replaceFirst(Matcher.quoteReplacement(line)) : line + "\n\n" + description;
    }
}
