package dev.bugcast.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.ExactlyOnce;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerIssue;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Tracks the issues that show a verdict, and withdraws it from those that a run no longer updates. They would otherwise
 * say "Ship" for ever.
 */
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

    /** Records that this run updates the issue. Call it before writing, so that a crash leaves no verdict untracked. */
    void keepUp(TrackerIssue issue, boolean hasVerdict) {
        tonight.put(issue.id(), hasVerdict);
        JsonNode note = project.notes().get(NOTE);
        if (hasVerdict && note.isArray() && !Json.texts(note).contains(issue.id())) {
            project.notes().put(NOTE, ((ArrayNode) note).add(issue.id()));
        }
    }

    /**
     * Withdraws the verdicts that this run did not update. If no list of them is stored, as after an upgrade or a lost
     * store, it searches the tracker.
     */
    void withdrawTheRest(LocalDate today, Function<Posted.Withdrawal, Set<String>> tell, Consumer<String> warn) {
        JsonNode note = project.notes().get(NOTE);
        List<String> ids = note.isArray()
                ? Json.texts(note)
                : board.searches(id -> true).get(0).get().stream()
                        .map(TrackerIssue::id)
                        .distinct()
                        .toList();
        List<String> standing =
                new ArrayList<>(tonight.keySet().stream().filter(tonight::get).toList());
        for (String id : ids.stream().filter(id -> !tonight.containsKey(id)).toList()) {
            Refusals.warn(
                    () -> board.find(id).ifPresent(issue -> {
                        // It stays on the list until all is done, or until someone closes it.
                        if (!issue.closed()) {
                            standing.add(id);
                        }
                        if (new Withdrawer(board, once, project, issue, warn).withdraw(today, tell)) {
                            standing.remove(id);
                        }
                    }),
                    warn,
                    "The issue with the id " + id + " shows a verdict that is no longer kept up. Close it.");
        }
        project.notes().put(NOTE, Json.array(standing));
    }
}
