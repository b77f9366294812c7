package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bugcast.Json;
import org.jdbi.v3.core.Handle;

/** Small facts that Bugcast remembers about a project between runs, as JSON by name. */
public final class Notes {
    /** The project under which facts about the whole site are kept. */
    public static final String SITE = "";

    private final Database database;
    private final String project;

    Notes(Database database, String project) {
        this.database = database;
        this.project = project;
    }

    /** A missing node where there is no such note. */
    public JsonNode get(String name) {
        return database.inTransaction(handle -> get(handle, name));
    }

    public void put(String name, JsonNode value) {
        database.useTransaction(handle -> put(handle, name, value));
    }

    /** Forgets them all. */
    public void clear() {
        database.execute("DELETE FROM note WHERE project = ?", project);
    }

    JsonNode get(Handle handle, String name) {
        return handle.select("SELECT content FROM note WHERE project = ? AND name = ?", project, name)
                .mapTo(String.class)
                .findOne()
                .map(Json::parse)
                .orElse(MissingNode.getInstance());
    }

    void put(Handle handle, String name, JsonNode value) {
        handle.execute(
                "INSERT INTO note VALUES (?, ?, ?) ON CONFLICT (project, name) DO "
                        + "UPDATE SET content = excluded.content",
                project,
                name,
                Json.write(value));
    }
}
