package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;

/** A bug as the script that loads Redmine takes it. */
final class RedmineRows {
    private RedmineRows() {}

    static JsonNode row(Issue bug, Clock clock) {
        Triage triage = bug.triageBefore(clock.instant());
        ObjectNode row = Json.object()
                .put("created", bug.created().toString())
                .put("reporter", bug.reporter() == null ? null : bug.reporter().id())
                .put("assignee", bug.assignee() == null ? null : bug.assignee().id())
                .put("severity", triage.severity())
                .put(
                        "status",
                        triage.resolved() == null ? null : status(requireNonNullElse(triage.resolution(), "Fixed")))
                .put("resolved", Objects.toString(triage.resolved(), null))
                .put("component", triage.components().stream().findFirst().orElse(null));
        ArrayNode activity = row.putArray("activity");
        bug.activity().stream()
                .filter(act -> act.at().isBefore(clock.instant()))
                .forEach(act -> activity.addObject()
                        .put("kind", act.kind().name())
                        .put("at", act.at().toString())
                        .put("by", act.by().id()));
        row.set("plan", Json.array(triage.fixVersions()));
        return row.set("versions", Json.array(triage.affectsVersions()));
    }

    static String status(String resolution) {
        return resolution == null
                ? "New"
                : Map.of("Fixed", "Closed", "Invalid", "Rejected").getOrDefault(resolution, resolution);
    }
}
