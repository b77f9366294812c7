package dev.bugcast.publish.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.internal.Board;
import dev.bugcast.tracker.internal.Card;
import dev.bugcast.tracker.internal.ExactlyOnce;
import dev.bugcast.tracker.internal.Message;
import dev.bugcast.tracker.internal.Tracker;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds a release's forecast issue, or creates it. An issue is taken only if it carries the marker, or the settings name it. */
final class ForecastIssues {
    private static final String ISSUE_NOTE = "issue:";
    /** Where new issues are hidden from their own creator, each night would otherwise add one. */
    private static final String UNSEEN_NOTE = "unseenIssue";

    private static final Duration UNSEEN_WAIT = Duration.ofDays(7);

    /** No tracker takes a summary of much over 255. */
    private static final int LONGEST_SUMMARY = 250;

    private static final List<Message.Block> DESCRIPTION = List.of(
            new Message.Line(
                    "",
                    Card.DESCRIPTION
                            + " Its latest comment says whether the release can ship, and with what. Watch the issue to hear when that changes."));

    private final Tracker tracker;
    private final Board board;
    private final ExactlyOnce once;
    private final String project;
    private final Notes notes;

    ForecastIssues(Tracker tracker, Board board, ExactlyOnce once, String project, Notes notes) {
        this.tracker = tracker;
        this.board = board;
        this.once = once;
        this.project = project;
        this.notes = notes;
    }

    Card named(String key) {
        return board.find(key)
                .orElseThrow(() -> new OperationException(key + ", which the issue setting names, is gone."));
    }

    /** With {@code openOnly}, a closed or locked issue is passed over, and a new one takes its place. */
    Card findOrCreate(ReleaseId release, boolean openOnly) {
        Predicate<Card> usable = card -> !(openOnly && (card.closed() || board.isLocked(card))) && isMarked(card, release);
        Optional<Card> remembered = release.names().stream()
                .flatMap(name -> Stream.ofNullable(Json.text(notes.get(ISSUE_NOTE + name))))
                .flatMap(id -> board.find(id).stream())
                .filter(usable)
                .findFirst();
        String id = remembered.map(Card::id).or(() -> search(usable)).orElseGet(() -> create(release, usable));
        if (!notes.get(ISSUE_NOTE + release.name()).asText().equals(id)) {
            notes.put(ISSUE_NOTE + release.name(), TextNode.valueOf(id));
        }
        return remembered.or(() -> board.find(id)).orElseThrow(() -> {
            notes.put(UNSEEN_NOTE, TextNode.valueOf(tracker.now().toString()));
            return unseen();
        });
    }

    /** Gives an issue its version's new name, unless someone has given it a summary of their own. */
    void retitle(Card card, ReleaseId release) {
        String summary = summary(release.name());
        if (!card.summary().equals(summary)
                && release.names().stream().map(this::summary).anyMatch(card.summary()::equals)) {
            board.retitle(card, summary);
        }
    }

    private OperationException unseen() {
        return new OperationException(
                "The forecast issue for " + project
                        + " was made, but this account cannot see it. Check the project's issue security, or whatever else hides new issues. No other is made for a week.");
    }

    private Optional<String> search(Predicate<Card> usable) {
        return board.searches().stream()
                .flatMap(search -> best(search.get(), usable).stream())
                .findFirst();
    }

    private String create(ReleaseId release, Predicate<Card> usable) {
        board.confirmAccess();
        String lastUnseen = Json.text(notes.get(UNSEEN_NOTE));
        if (lastUnseen != null && Instant.parse(lastUnseen).plus(UNSEEN_WAIT).isAfter(tracker.now())) {
            throw unseen();
        }
        JsonNode marker = IssueState.first(release).toJson();
        return once.create(() -> board.create(summary(release.name()), DESCRIPTION, marker), () -> search(usable));
    }

    /** An open issue before a closed one, and an original before its clone. The index may be stale, so each is read again. */
    private Optional<String> best(List<Card> cards, Predicate<Card> usable) {
        return cards.stream()
                .filter(usable)
                .flatMap(card -> board.find(card.id()).stream())
                .filter(usable)
                .min(Comparator.comparing(Card::closed).thenComparing(card -> card.summary().endsWith(Card.OUTDATED)).thenComparingLong(card -> Long.parseLong(card.id())))
                .map(Card::id);
    }

    private boolean isMarked(Card card, ReleaseId release) {
        return card.project().equals(project)
                && IssueState.read(board.state(card))
                        .map(release::isThatOf)
                        .orElseGet(() -> card.own()
                                && release.names().stream()
                                        .anyMatch(name -> card.summary().equals(summary(name))
                                                && (name.equals(release.name()) || release.wasFirstNamed(name))));
    }

    private String summary(String release) {
        return StringUtils.abbreviate(
                Card.SUMMARY + ": " + (release.isEmpty() ? project : release).replaceAll("\\p{Cc}", " "),
                LONGEST_SUMMARY);
    }
}
