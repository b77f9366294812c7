package dev.bugcast.publish.internal;

import dev.bugcast.report.Story;
import dev.bugcast.report.Summary;
import dev.bugcast.tracker.internal.Message;
import dev.bugcast.tracker.internal.text.TextMarkup;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A summary as the blocks of a comment. */
public final class CommentBlocks {
    /** Far below Jira's 32,767 characters even when every character needs escaping. */
    private static final int LONGEST_LINE = 700;

    private static final int MOST_LINES = 16;

    private CommentBlocks() {}

    public static List<Message.Block> of(Summary summary) {
        return Stream.<Message.Block>concat(
                        Stream.of(new Message.Line(
                                StringUtils.abbreviate(summary.title(), LONGEST_LINE) + ":",
                                StringUtils.abbreviate(summary.verdict(), 2 * LONGEST_LINE))),
                        summary.lines().stream()
                                .limit(MOST_LINES)
                                .map(line -> new Message.Line(
                                        line.label() + ":", StringUtils.abbreviate(line.text(), LONGEST_LINE))))
                .toList();
    }

    /** With a link to each of the first blocking bugs, where the tracker is known. */
    public static String markdown(Story story, Summary summary) {
        Stream<Message.Block> links = story.blocking().stream()
                .limit(5)
                .flatMap(bug -> story.page(bug.key()).stream()
                        .map(page -> new Message.Link("Open " + bug.key(), URI.create(page))));
        return TextMarkup.MARKDOWN.of(Stream.concat(of(summary).stream(), links).toList()) + "\n";
    }
}
