package dev.bugcast.publish;

import dev.bugcast.Digest;
import dev.bugcast.jira.Comments;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.RichText;
import dev.bugcast.jira.Site;
import dev.bugcast.report.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A release's comments on its issue. Each ends in a marker of three parts: the release, the comment's number, and its content.
 * So a comment is found again without any stored id, and an unchanged one is known without comparing Jira's rendering of it.
 */
final class SummaryComment {
    /** Far below Jira's 32,767 characters even when every character needs escaping. */
    private static final int LONGEST_LINE = 700;

    private static final int MOST_LINES = 16;
    private static final int LONGEST_LINK = 6000;

    private final Comments comments;
    private final Once once;
    private final List<Comments.Comment> twins = new ArrayList<>();
    private final String issueId;
    private final String tag;
    private final NavigableMap<Integer, Comments.Comment> existing;

    SummaryComment(Site site, String issueId, String project, String release) {
        this.comments = site.comments();
        this.once = new Once(site.environment().sleeper());
        this.issueId = issueId;
        this.tag = "Bugcast ref " + Digest.of(project + "/" + release) + ".";
        this.existing = read();
    }

    /** The newest comment's number, or 0. */
    int newestNumber() {
        return existing.isEmpty() ? 0 : existing.lastKey();
    }

    static List<RichText.Block> blocks(Summary summary, List<RichText.Link> links, boolean fieldsComplete) {
        List<RichText.Block> blocks = new ArrayList<>();
        blocks.add(new RichText.Line(StringUtils.abbreviate(summary.title(), LONGEST_LINE) + ":", summary.verdict()));
        summary.lines().stream()
                .limit(MOST_LINES)
                .forEach(line -> blocks.add(
                        new RichText.Line(line.label() + ":", StringUtils.abbreviate(line.text(), LONGEST_LINE))));
        if (!fieldsComplete) {
            blocks.add(
                    new RichText.Line(
                            "Warning:",
                            "Some of Bugcast's fields cannot be set on this issue and may be out of date. Go by this comment."));
        }
        links.stream()
                .filter(link -> link.target().toString().length() <= LONGEST_LINK)
                .forEach(blocks::add);
        return blocks;
    }

    /** Makes the comment with this number say this: by adding it, by editing it, or by leaving it as it is. */
    void write(int number, List<RichText.Block> blocks, RichText.@Nullable Picture picture) {
        List<RichText.Block> all = new ArrayList<>(blocks);
        Optional.ofNullable(picture).ifPresent(all::add);
        String marker = tag + number + "." + Digest.of(all.toString());
        all.add(new RichText.Line("", marker));
        Comments.Comment comment = existing.get(number);
        if (comment == null) {
            once.create(
                    () -> {
                        comments.add(issueId, new RichText(all));
                        return number;
                    },
                    () -> Optional.of(number).filter(read()::containsKey));
        } else if (!comment.text().contains(marker)) {
            comments.edit(issueId, comment, new RichText(all));
        }
    }

    /** Only the latest chart is kept, so older comments would show a broken picture. */
    void removePicturesBefore(int number) {
        existing.headMap(number).values().forEach(old -> comments.removePicture(issueId, old));
    }

    /** A request that Jira finishes very late can leave a comment twice, whatever was done to look for it. */
    void deleteTwins(Consumer<String> warn) {
        try {
            twins.stream().distinct().forEach(twin -> comments.delete(issueId, twin));
        } catch (JiraException.Rejected e) {
            warn.accept("A comment stands twice, and this account may not delete its own comments. " + e.getMessage());
        }
    }

    private NavigableMap<Integer, Comments.Comment> read() {
        Pattern marker = Pattern.compile(Pattern.quote(tag) + "(\\d{1,9})\\.");
        NavigableMap<Integer, Comments.Comment> found = new TreeMap<>();
        for (Comments.Comment comment : comments.own(issueId)) {
            Matcher match = marker.matcher(comment.text());
            if (match.find() && found.putIfAbsent(Integer.valueOf(match.group(1)), comment) != null) {
                twins.add(comment);
            }
        }
        return found;
    }
}
