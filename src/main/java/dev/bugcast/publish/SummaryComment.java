package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Digest;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.report.OpenBugsWording;
import dev.bugcast.report.Summary;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerIssue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A release's comments on its issue. Each ends in a marker: a digest of the release, the comment's number, and a digest
 * of its content. So a comment is found without a stored id, and a change is detected without comparing the tracker's
 * rendering.
 */
final class SummaryComment {

    private static final int LONGEST_LINK = 6000;
    private static final Message.Line FIELDS_WARNING = new Message.Line(
            "Warning:",
            "Some of Bugcast's fields cannot be set on this issue and may be out of date. Go by this comment.");

    private final Board board;
    private final ExactlyOnce once;
    private final List<Board.Comment> twins = new ArrayList<>();
    private final TrackerIssue issue;
    private final String tag;
    private final NavigableMap<Integer, Board.Comment> existing;

    SummaryComment(
            Board board,
            ExactlyOnce once,
            TrackerIssue issue,
            String project,
            String release,
            List<Board.Comment> comments) {
        this.board = board;
        this.once = once;
        this.issue = issue;
        this.tag = "Bugcast ref " + Digest.of(project + "/" + release) + ".";
        this.existing = numbered(comments);
    }

    /** The newest comment's number, or 0. */
    int newestNumber() {
        return existing.isEmpty() ? 0 : existing.lastKey();
    }

    /** The comment's blocks. The last link goes in the collapsed details, and the others in the visible part. */
    static List<Message.Block> blocks(
            Summary summary, Shipping shipping, List<Message.Link> links, Announcement news, boolean fieldsComplete) {
        Set<String> keys = new HashSet<>(news.keys());
        Stream.of(
                        shipping.shippedWith(),
                        shipping.decision() == null ? null : shipping.decision().openBugs())
                .filter(Objects::nonNull)
                .forEach(open -> {
                    new OpenBugsWording(open).all().forEach(bug -> keys.add(bug.key()));
                    open.accepted().forEach(risk -> keys.add(risk.key()));
                });
        Optional.ofNullable(shipping.work()).ifPresent(work -> keys.addAll(work.keys()));
        List<Message.Block> front = new ArrayList<>();
        List<Message.Block> folded = new ArrayList<>(fieldsComplete ? List.of() : List.of(FIELDS_WARNING));
        for (Message.Link link : links) {
            if (link.target().toString().length() <= LONGEST_LINK) {
                (link.equals(links.get(links.size() - 1)) ? folded : front).add(link);
            }
        }
        return CommentBlocks.of(summary, keys, front, folded);
    }

    /** Adds the comment with this number, or edits it if its content digest differs. */
    void write(int number, List<Message.Block> blocks, Message.@Nullable Picture picture, JsonNode state) {
        JsonNode memo = board.properties().isPresent() ? null : state;
        List<Message.Block> all = new ArrayList<>(blocks);
        Optional.ofNullable(picture).ifPresent(all::add);
        String marker = tag + number + "." + Digest.of(all + Objects.toString(memo, ""));
        all.add(new Message.Line("", marker));
        Board.Comment comment = existing.get(number);
        if (comment == null) {
            once.create(
                    () -> {
                        board.addComment(issue, new Message(all, memo));
                        return number;
                    },
                    () -> Optional.of(number).filter(numbered(board.comments(issue))::containsKey));
        } else if (!comment.text().contains(marker)) {
            board.editComment(issue, comment, new Message(all, memo));
        }
    }

    boolean has(int number) {
        return existing.containsKey(number);
    }

    /** Only the latest chart is kept, so older comments would show a broken picture. */
    void removePicturesBefore(int number) {
        board.pictures()
                .ifPresent(
                        pictures -> existing.headMap(number).values().forEach(old -> pictures.removeFrom(issue, old)));
    }

    /** Deletes duplicate comments. One arises when the tracker completes a request after it was checked and retried. */
    void deleteTwins(Consumer<String> warn) {
        Refusals.warn(
                () -> twins.stream().distinct().forEach(twin -> board.deleteComment(issue, twin)),
                warn,
                "A comment stands twice, and this account may not delete its own comments.");
    }

    private NavigableMap<Integer, Board.Comment> numbered(List<Board.Comment> comments) {
        Pattern marker = Pattern.compile(Pattern.quote(tag) + "(\\d{1,9})\\.");
        NavigableMap<Integer, Board.Comment> found = new TreeMap<>();
        for (Board.Comment comment : comments) {
            Matcher match = marker.matcher(comment.text());
            if (match.find() && found.putIfAbsent(Integer.valueOf(match.group(1)), comment) != null) {
                twins.add(comment);
            }
        }
        return found;
    }
}
