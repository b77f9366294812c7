package dev.bugcast.tracker.jira;

import dev.bugcast.tracker.TextMarkup;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The wiki markup of Jira Data Center. */
final class WikiMarkup {
    /** Characters that are markup wherever they stand. */
    private static final Pattern ALWAYS = Pattern.compile("[*_{}\\[\\]|!^~+#]|\\?(?=\\?)");

    /** A dash strikes through only at the edge of a word, so dates are left readable. Some brackets are emoticons. */
    private static final Pattern SOMETIMES = Pattern.compile(
            "(?<![\\p{L}\\p{N}])-|-(?![\\p{L}\\p{N}])|\\((?=(?:[a-z/?]|on|off|flag|flagoff)\\))|(?<=[:;])[()]");

    private WikiMarkup() {}

    static String of(RichText text) {
        return text.blocks().stream().map(WikiMarkup::of).collect(Collectors.joining("\n\n"));
    }

    static String withoutPictures(String markup) {
        return markup.replaceAll("(?m)^![^!\\r\\n]+!(\\r?\\n)*", "");
    }

    /** A backslash cannot escape itself, since two make a line break, so it and the marks of HTML become entities. */
    static String escape(String text) {
        String plain = text.replaceAll("[\\p{Cntrl}\\u2028\\u2029]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        return Stream.of(plain.split("\\\\", -1))
                .map(part -> SOMETIMES
                        .matcher(ALWAYS.matcher(part).replaceAll("\\\\$0"))
                        .replaceAll("\\\\$0"))
                .collect(Collectors.joining("&#92;"));
    }

    private static String of(RichText.Block block) {
        if (block instanceof RichText.Line line) {
            return ((line.lead().isEmpty() ? "" : "*" + escape(line.lead().strip()) + "* ") + escape(line.text()))
                    .strip();
        }
        if (block instanceof RichText.Referring line) {
            // Jira links a plain key by itself.
            return "*" + escape(line.lead().strip()) + "* "
                    + TextMarkup.join(line.pieces(), WikiMarkup::escape, key -> key);
        }
        if (block instanceof RichText.Fold fold) {
            return "----\n\n" + of(fold.details());
        }
        if (block instanceof RichText.Link link) {
            return "[" + escape(link.text()) + "|"
                    + link.target().toASCIIString().replace("*", "%2A").replace("_", "%5F") + "]";
        }
        return "!" + ((RichText.Picture) block).fileName() + "|width=560!";
    }
}
