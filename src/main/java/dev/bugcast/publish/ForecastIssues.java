package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Message;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerIssue;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Finds a release's forecast issue, or creates it. An issue is taken only if it carries the marker, or the settings
 * name it.
 */
final class ForecastIssues {
    private static final String ISSUE_NOTE = "issue:";
    /**
     * The note of when a created issue proved invisible to this account. Creation then pauses for {@link #UNSEEN_WAIT},
     * or each night would add another.
     */
    private static final String UNSEEN_NOTE = "unseenIssue";

    private static final Duration UNSEEN_WAIT = Duration.ofDays(7);

    /** In characters. The trackers' limits on a summary are about 255. */
    private static final int LONGEST_SUMMARY = 250;

    private static final List<Message.Block> DESCRIPTION = List.of(new Message.Line(
            "",
            TrackerIssue.DESCRIPTION
                    + " Watch it to hear when the verdict changes. Whatever you write below this line is kept."));

    private final Tracker tracker;
    private final Board board;
    private final ExactlyOnce once;
    private final String project;
    private final Notes notes;

    /** The markers seen in this run, by issue id. Each release's search would otherwise read every other's issue. */
    private final Map<String, IssueState> markers = new HashMap<>();

    ForecastIssues(Tracker tracker, Board board, ExactlyOnce once, String project, Notes notes) {
        this.tracker = tracker;
        this.board = board;
        this.once = once;
        this.project = project;
        this.notes = notes;
    }

    TrackerIssue named(String key) {
        return board.find(key)
                .orElseThrow(
                        () -> new OperationException(key + ", which the issue setting names, is gone or archived."));
    }

    /** With {@code openOnly}, a closed or locked issue is passed over, and a new one takes its place. */
    TrackerIssue findOrCreate(ReleaseId release, boolean openOnly) {
        Predicate<TrackerIssue> usable =
                issue -> !(openOnly && (issue.closed() || board.isLocked(issue))) && isMarked(issue, release);
        Optional<TrackerIssue> remembered = remembered(release, usable);
        String id = remembered
                .map(TrackerIssue::id)
                .or(() -> search(release, usable))
                .orElseGet(() -> create(release, usable));
        if (!notes.get(ISSUE_NOTE + release.name()).asText().equals(id)) {
            notes.put(ISSUE_NOTE + release.name(), TextNode.valueOf(id));
        }
        return remembered.or(() -> board.find(id)).orElseThrow(() -> {
            notes.put(UNSEEN_NOTE, TextNode.valueOf(tracker.now().toString()));
            return unseen();
        });
    }

    /** Finds the release's issue without creating one or storing its id. */
    Optional<TrackerIssue> find(ReleaseId release) {
        Predicate<TrackerIssue> usable = issue -> isMarked(issue, release);
        return remembered(release, usable).or(() -> search(release, usable).flatMap(board::find));
    }

    private Optional<TrackerIssue> remembered(ReleaseId release, Predicate<TrackerIssue> usable) {
        return release.names().stream()
                .flatMap(name -> Stream.ofNullable(Json.text(notes.get(ISSUE_NOTE + name))))
                .flatMap(id -> board.find(id).stream())
                .filter(usable)
                .findFirst();
    }

    /** Gives an issue its version's new name, unless someone has given it a summary of their own. */
    void retitle(TrackerIssue issue, ReleaseId release) {
        String summary = summary(release.name());
        if (!issue.summary().equals(summary)
                && release.names().stream().map(this::summary).anyMatch(issue.summary()::equals)) {
            board.retitle(issue, summary);
        }
    }

    private OperationException unseen() {
        return new OperationException("The forecast issue for " + project
                + " was made, but this account cannot see it. Check the project's issue "
                + "security, or whatever else hides new issues. No other is made for a week.");
    }

    private Optional<String> search(ReleaseId release, Predicate<TrackerIssue> usable) {
        Predicate<String> mayBeIt = id -> !markers.containsKey(id) || release.isThatOf(markers.get(id));
        return board.searches(mayBeIt).stream()
                .flatMap(search -> best(search.get(), usable).stream())
                .findFirst();
    }

    private String create(ReleaseId release, Predicate<TrackerIssue> usable) {
        board.confirmAccess();
        String lastUnseen = Json.text(notes.get(UNSEEN_NOTE));
        if (lastUnseen != null && Instant.parse(lastUnseen).plus(UNSEEN_WAIT).isAfter(tracker.now())) {
            throw unseen();
        }
        JsonNode marker = IssueState.first(release).toJson();
        return once.create(
                () -> board.create(summary(release.name()), DESCRIPTION, marker), () -> search(release, usable));
    }

    /**
     * An open issue before a closed one, and an original before its clone. The index may be stale, so each is read
     * again.
     */
    private Optional<String> best(List<TrackerIssue> candidates, Predicate<TrackerIssue> usable) {
        return candidates.stream()
                .filter(usable)
                .flatMap(issue -> board.find(issue.id()).stream())
                .filter(usable)
                .min(Comparator.comparing(TrackerIssue::closed)
                        .thenComparing(issue -> issue.summary().endsWith(TrackerIssue.OUTDATED))
                        .thenComparingLong(issue -> Long.parseLong(issue.id())))
                .map(TrackerIssue::id);
    }

    private boolean isMarked(TrackerIssue issue, ReleaseId release) {
        Predicate<String> isItsName = name ->
                issue.summary().equals(summary(name)) && (name.equals(release.name()) || release.wasFirstNamed(name));
        if (!issue.project().equals(project)) {
            return false;
        }
        Optional<IssueState> marker = IssueState.read(board.state(issue));
        marker.ifPresent(state -> markers.put(issue.id(), state));
        return marker.map(release::isThatOf)
                .orElseGet(() -> issue.own() && release.names().stream().anyMatch(isItsName));
    }

    String summary(String release) {
        return StringUtils.abbreviate(
                TrackerIssue.SUMMARY + ": " + (release.isEmpty() ? project : release).replaceAll("\\p{Cc}", " "),
                LONGEST_SUMMARY);
    }
}
