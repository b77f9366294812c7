package dev.bugcast.publish;

import dev.bugcast.report.OpenBugsWording;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.Summary;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.TextMarkup;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A summary as the blocks of a comment. */
public final class CommentBlocks {
    /** The most characters in a line. It keeps a comment under Jira's 32,767 even if every one needs escaping. */
    private static final int LONGEST_LINE = 700;

    private static final int MOST_DETAILS = 24;

    private CommentBlocks() {}

    /**
     * Lays out a summary as a visible part and collapsed details.
     *
     * @param keys the issue keys that the text may name
     * @param front blocks to append to the visible part
     * @param folded blocks to append to the details
     */
    public static List<Message.Block> of(
            Summary summary, Set<String> keys, List<Message.Block> front, List<Message.Block> folded) {
        Function<Summary.Line, Message.Block> block = line -> new Message.Line(
                StringUtils.abbreviate(line.label(), LONGEST_LINE) + ":",
                StringUtils.abbreviate(line.text(), LONGEST_LINE),
                keys);
        List<Message.Block> details = Stream.concat(
                        summary.details().stream().limit(MOST_DETAILS).map(block), folded.stream())
                .toList();
        return Stream.of(
                        Stream.of(block.apply(new Summary.Line(summary.title(), summary.verdict()))),
                        summary.front().stream().map(block),
                        front.stream(),
                        Stream.<Message.Block>of(new Message.Fold(details)).filter(fold -> !details.isEmpty()))
                .flatMap(blocks -> blocks)
                .toList();
    }

    /** The brief report as Markdown, with links to the first blocking bugs if the tracker's URL is known. */
    public static String markdown(ReleaseReport report) {
        List<Message.Block> links = report.blocking().stream()
                .limit(OpenBugsWording.MOST_NAMED)
                .<Message.Block>flatMap(bug -> report.page(bug.key()).stream()
                        .map(page -> new Message.Link("Open " + bug.key(), URI.create(page))))
                .toList();
        return TextMarkup.MARKDOWN.of(of(report.brief(null), Set.of(), List.of(), links)) + "\n";
    }
}
