package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads Jira's users. */
final class People {
    private People() {}

    /** The lasting id: the account id on Cloud, and on Data Center the key, since a name can be changed. */
    static @Nullable String id(JsonNode user) {
        return Stream.of("accountId", "key", "name")
                .flatMap(field -> Stream.ofNullable(Json.text(user.path(field))))
                .findFirst()
                // Cloud gives this id to every damaged record.
                .filter(id -> !id.equals("unknown"))
                .orElse(null);
    }

    /** Null for nobody. Apps and Bugcast's own account are bots. */
    static @Nullable Person read(JsonNode user, String ownId) {
        String id = id(user);
        boolean bot = ownId.equals(id) || user.path("accountType").asText().equals("app");
        String name = user.path("name").asText(id);
        return id == null ? null : new Person(id, name, user.path("displayName").asText(id), bot);
    }
}
