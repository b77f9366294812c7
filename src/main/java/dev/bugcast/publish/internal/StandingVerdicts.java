package dev.bugcast.publish.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.internal.Board;
import dev.bugcast.tracker.internal.ExactlyOnce;
import dev.bugcast.tracker.internal.Message;
import dev.bugcast.tracker.internal.Refusals;
import dev.bugcast.tracker.internal.TrackerIssue;
import dev.bugcast.tracker.internal.text.VerdictLine;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The issues that show a verdict. One that a night no longer keeps up is withdrawn, or it would say "Ship" for ever. */
final class StandingVerdicts {
    private static final String NOTE = "verdicts";

    private final Board board;
    private final ExactlyOnce once;
    private final ForecastWriter.Project project;
    private final Map<String, Boolean> tonight = new TreeMap<>();

    StandingVerdicts(Board board, ExactlyOnce once, ForecastWriter.Project project) {
        this.board = board;
        this.once = once;
        this.project = project;
    }

    /** Call this before the verdict is written, so that a run that dies leaves none unrecorded. */
    void keepUp(TrackerIssue issue, boolean hasVerdict) {
        tonight.put(issue.id(), hasVerdict);
        JsonNode note = project.notes().get(NOTE);
        if (hasVerdict && note.isArray() && !Json.texts(note).contains(issue.id())) {
            project.notes().put(NOTE, ((ArrayNode) note).add(issue.id()));
        }
    }

    /** With no record, as after an upgrade or a lost store, the tracker is searched. */
    void withdrawTheRest(LocalDate today, Consumer<String> warn) {
        JsonNode note = project.notes().get(NOTE);
        List<String> ids = note.isArray()
                ? Json.texts(note)
                : board.searches().get(0).get().stream()
                        .map(TrackerIssue::id)
                        .distinct()
                        .toList();
        for (String id : ids.stream().filter(id -> !tonight.containsKey(id)).toList()) {
            Refusals.warn(
                    () -> board.find(id).ifPresent(issue -> withdraw(issue, today, warn)),
                    warn,
                    "The issue with the id " + id + " shows a verdict that is no longer kept up. Close it.");
        }
        List<String> standing = tonight.keySet().stream().filter(tonight::get).toList();
        project.notes().put(NOTE, Json.array(standing));
    }

    /** The state goes last, so that the next run finishes what this one does not. */
    private void withdraw(TrackerIssue issue, LocalDate today, Consumer<String> warn) {
        IssueState state = IssueState.read(board.state(issue)).orElse(null);
        if (state == null
                || !state.project().equals(project.key())
                || state.latest() == null
                || state.latest().call() == null) {
            return;
        }
        board.properties().ifPresent(held -> {
            if (held.get(issue, Board.Properties.FORECAST) instanceof ObjectNode forecast) {
                held.put(issue, Board.Properties.FORECAST, forecast.putNull("decision"));
            }
        });
        board.writeFields(issue, FieldValues.ofNoVerdict(), warn);
        if (issue.own()) {
            board.describe(issue, VerdictLine.of("No verdict", "this release is no longer forecast here.", today));
        }
        JsonNode after = state.withdrawn();
        Message.Line line = new Message.Line(
                "Verdict withdrawn on " + today + ":",
                "Bugcast no longer forecasts this release here, so do not go by what it said before. Its other issues in this project are current.");
        new SummaryComment(board, once, issue, project.key(), state.firstName())
                .write(state.commentNumber() + 1, List.of(line), null, after);
        board.properties().ifPresent(held -> held.put(issue, Board.Properties.STATE, after));
    }
}
