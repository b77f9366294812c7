package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Issue;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the last complete sync recorded beside the issues.
 *
 * @param at when the store last matched the tracker; null before the first complete sync
 * @param cursors where the next sync continues. Without one for {@code WORK}, the store cannot tell what is unfinished
 * @param sharedVersions the ids of other projects' versions. One is a release here only if a bug here names it
 * @param trackerMemory a record of the tracker's own, which only it reads
 */
public record SyncState(
        @Nullable Instant at,
        Map<Issue.Role, Cursor> cursors,
        ValueCatalogue values,
        List<String> sharedVersions,
        Omissions omissions,
        JsonNode trackerMemory) {
    /** Before the first sync. */
    public static final SyncState NONE = read(Json.object());

    /**
     * How far one set of issues has been read.
     *
     * @param query a digest, which changes when the set or the way of reading it does
     * @param newest the store holds every change up to this moment
     * @param listed when the whole set was last listed
     */
    public record Cursor(String query, Instant newest, Instant listed) {
        static final Cursor NONE = new Cursor("", Instant.EPOCH, Instant.EPOCH);
    }

    /**
     * What the read went without.
     *
     * @param missingHistory the keys of the issues whose history the tracker failed to give
     * @param workRefused whether the tracker refused the search for planned work
     * @param filter the team's own search that narrowed the bugs
     */
    public record Omissions(
            List<String> missingHistory,
            boolean workRefused,
            @Nullable String filter) {}

    /** One that matches no query where the set has not been read. */
    public Cursor cursor(Issue.Role role) {
        return cursors.getOrDefault(role, Cursor.NONE);
    }

    /** Empty before the first sync. A component that an earlier version did not store is null or zero. */
    public <T> Optional<T> memory(Class<T> type) {
        return trackerMemory.isEmpty() ? Optional.empty() : Json.read(trackerMemory, type);
    }

    /** Formats 2 to 4 keep the tracker's memory at the top level, and the work's query under "recipe". */
    static SyncState read(JsonNode json) {
        Map<Issue.Role, Cursor> cursors = new EnumMap<>(Issue.Role.class);
        for (Issue.Role role : Issue.Role.values()) {
            JsonNode cursor = json.path(role.name());
            if (cursor.isObject()) {
                String query = cursor.path("query").asText(cursor.path("recipe").asText());
                cursors.put(role, new Cursor(query, moment(cursor, "cursor"), moment(cursor, "listed")));
            }
        }
        String at = Json.text(json.path("at"));
        return new SyncState(
                at == null ? null : Instant.parse(at),
                cursors,
                ValueCatalogue.read(json),
                Json.texts(json.path("sharedVersions")),
                new Omissions(
                        Json.texts(json.path("missing")),
                        json.path("workRefused").asBoolean(),
                        Json.text(json.path("filter"))),
                json.has("tracker") ? json.path("tracker") : json);
    }

    private static Instant moment(JsonNode cursor, String name) {
        return Instant.ofEpochMilli(cursor.path(name).asLong());
    }

    JsonNode toJson() {
        ObjectNode json = values.toJson()
                .put("at", Objects.toString(at, null))
                .put("workRefused", omissions.workRefused())
                .put("filter", omissions.filter());
        json.set("missing", Json.array(omissions.missingHistory()));
        json.set("sharedVersions", Json.array(sharedVersions));
        cursors.forEach((role, cursor) -> json.putObject(role.name())
                .put("query", cursor.query())
                .put("cursor", cursor.newest().toEpochMilli())
                .put("listed", cursor.listed().toEpochMilli()));
        return json.set("tracker", trackerMemory);
    }
}
