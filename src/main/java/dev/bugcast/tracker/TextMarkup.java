package dev.bugcast.tracker;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a message so that users' text shows as it is, links to nothing and mentions nobody. */
public enum TextMarkup {
    MARKDOWN("**%s**", "[%s](%s)", "![](%s)"),
    TEXTILE("*%s*", "\"%s\":%s", "!%s!");

    /** It has no width, and no line breaks at it. */
    private static final String JOINER = "\u2060";

    /**
     * Trackers detect mentions, references and addresses after parsing the markup, so escaping does not disable them.
     * An invisible joiner character inside them does.
     */
    private static final Pattern REFERENCE =
            Pattern.compile("(?i)[@#:](?=\\S)|www(?=\\.)|\\bgh(?=-\\d)|\\[(?=\\[)|\\{(?=\\{)");

    /** Dates, percentages and words in brackets stay readable in mail. */
    private static final Pattern MARK =
            Pattern.compile("[\\\\`*_{}\\[\\]<>&~^|!#@$+=\"?]|(?<!\\p{Alnum})-|-(?!\\p{Alnum})|(?<!\\d)%|(?<! )\\(");

    private final String bold;
    private final String link;
    private final String picture;

    TextMarkup(String bold, String link, String picture) {
        this.bold = bold;
        this.link = link;
        this.picture = picture;
    }

    /** For GitHub, where a reference would leave a trace on the other issue. */
    public String of(List<Message.Block> blocks) {
        return of(blocks, "<details><summary>%s</summary>\n\n%s\n\n</details>", TextMarkup::escape);
    }

    /** Redmine shows each reader the title and the status of a reference, if they may see them. */
    public String withCollapseMacro(List<Message.Block> blocks) {
        return of(blocks, "{{collapse(%s)\n%s\n}}", key -> key);
    }

    private String of(List<Message.Block> blocks, String fold, UnaryOperator<String> reference) {
        return blocks.stream()
                .map(block -> block instanceof Message.Fold details
                        ? fold.formatted(Message.Fold.TITLE, of(details.blocks(), fold, reference))
                        : of(block, reference))
                .collect(Collectors.joining("\n\n"));
    }

    private String of(Message.Block block, UnaryOperator<String> reference) {
        if (block instanceof Message.Line line) {
            String lead = line.lead().isBlank()
                    ? ""
                    : bold.formatted(escape(line.lead().strip()));
            return (lead + " " + join(line.pieces(), TextMarkup::escape, reference)).strip();
        }
        if (block instanceof Message.Link to) {
            String target = to.target().toASCIIString();
            return link.formatted(
                    escape(to.text()),
                    target.replace("*", "%2A").replace("(", "%28").replace(")", "%29"));
        }
        return picture.formatted(((Message.Picture) block).fileName());
    }

    /** Joins the pieces of a line, of which every second one is a key. */
    public static String join(List<String> pieces, UnaryOperator<String> words, UnaryOperator<String> key) {
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> (i % 2 == 0 ? words : key).apply(pieces.get(i)))
                .collect(Collectors.joining());
    }

    /** In either markup. */
    public static String withoutPictures(String text) {
        return text.replaceAll("(?m)^!(\\[]\\([\\w.-]+\\)|[\\w.-]+!)(\\r?\\n)*", "");
    }

    /** For a title, which has no markup but can mention. */
    public static String inert(String text) {
        return REFERENCE
                .matcher(text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " "))
                .replaceAll("$0" + JOINER);
    }

    /** Undoes {@link #inert}. */
    public static String asTyped(String text) {
        return text.replace(JOINER, "");
    }

    /** Textile has no backslash escapes, and both markups take numbered characters. */
    private static String escape(String text) {
        return MARK.matcher(inert(text))
                .replaceAll(mark -> "&#" + (int) mark.group().charAt(0) + ";");
    }
}
