package dev.bugcast.nightly.internal.pages;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.nightly.internal.run.RunLog;
import dev.bugcast.nightly.internal.schedule.Timetable;
import dev.bugcast.store.Database;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Whether each project is getting its forecasts. */
public record Health(Database database, List<String> projects, Timetable timetable, Clock clock) {
    boolean isGood(String project) {
        return new RunLog(database, project)
                .since()
                .filter(since -> timetable.isOverdue(since, clock.instant()))
                .isEmpty();
    }

    public String describe(String project) {
        RunLog log = new RunLog(database, project);
        return log.lastGood()
                        .map(at -> "Last good run: " + at.truncatedTo(ChronoUnit.SECONDS) + ".")
                        .orElse("No good run yet.")
                + log.failure().map(reason -> " The last run failed: " + reason).orElse("");
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object().put("status", "ok");
        for (String project : projects) {
            RunLog log = new RunLog(database, project);
            boolean good = isGood(project);
            json.withObjectProperty("projects")
                    .putObject(project)
                    .put("healthy", good)
                    .put("lastGoodRun", log.lastGood().map(Instant::toString).orElse(null))
                    .put("lastFailure", log.failure().orElse(null));
            if (!good) {
                json.put("status", "bad");
            }
        }
        return json;
    }
}
