package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.store.Database;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** When a project last ran, and how that went. It is kept in the store, so that every node sees the same. */
public record RunLog(Database database, String project) {
    public static final String NOTE = "runs";

    /** What the log says at one moment. */
    public record Entry(Optional<Instant> lastGood, Optional<Instant> watchedSince, Optional<String> failure) {
        public static Entry of(JsonNode note) {
            Function<String, Optional<String>> read = name -> Optional.ofNullable(Json.text(note.path(name)));
            return new Entry(
                    read.apply("lastGood").map(Instant::parse),
                    read.apply("watchedSince").map(Instant::parse),
                    read.apply("failure"));
        }

        /** The start of the wait for a good run: the last good run or, if there is none, when monitoring began. */
        public Optional<Instant> since() {
            return lastGood.or(() -> watchedSince);
        }
    }

    /** Starts the clock for a project that has never had a good run. */
    public void watchFrom(Instant now) {
        if (read().since().isEmpty()) {
            update(note -> note.put("watchedSince", now.toString()));
        }
    }

    public void succeeded(Instant started) {
        update(note -> note.put("lastGood", started.toString()).remove("failure"));
    }

    public void failed(String reason) {
        update(note -> note.put("failure", reason));
    }

    public Entry read() {
        return Entry.of(database.notes(project).get(NOTE));
    }

    private void update(Consumer<ObjectNode> change) {
        ObjectNode note = database.notes(project).get(NOTE) instanceof ObjectNode stored ? stored : Json.object();
        change.accept(note);
        database.notes(project).put(NOTE, note);
    }
}
