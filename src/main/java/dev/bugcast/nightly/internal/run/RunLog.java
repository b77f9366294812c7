package dev.bugcast.nightly.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.store.Database;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;

/** When a project last ran, and how that went. It is kept in the store, so that every node sees the same. */
public record RunLog(Database database, String project) {
    private static final String NOTE = "runs";

    /** Starts the clock for a project that has never had a good run. */
    public void watchFrom(Instant now) {
        if (since().isEmpty()) {
            update(note -> note.put("watchedSince", now.toString()));
        }
    }

    public void succeeded(Instant started) {
        update(note -> note.put("lastGood", started.toString()).remove("failure"));
    }

    public void failed(String reason) {
        update(note -> note.put("failure", reason));
    }

    public Optional<Instant> lastGood() {
        return read("lastGood").map(Instant::parse);
    }

    /** The moment from which a run is owed. */
    public Optional<Instant> since() {
        return lastGood().or(() -> read("watchedSince").map(Instant::parse));
    }

    public Optional<String> failure() {
        return read("failure");
    }

    private Optional<String> read(String name) {
        return Optional.ofNullable(Json.text(database.notes(project).get(NOTE).path(name)));
    }

    private void update(Consumer<ObjectNode> change) {
        ObjectNode note = database.notes(project).get(NOTE) instanceof ObjectNode stored ? stored : Json.object();
        change.accept(note);
        database.notes(project).put(NOTE, note);
    }
}
