package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.history.Person;
import dev.bugcast.tracker.RequiredJson;
import java.time.Instant;
import java.util.Optional;
import org.apache.commons.lang3.EnumUtils;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened to an issue.
 *
 * @param subject the label, the milestone's title, the assignee's id, or the reason for closing
 */
record Event(Kind kind, long id, Instant at, @Nullable Person by, String subject) {
    /** Under GitHub's own words. */
    enum Kind {
        COMMENTED(""),
        CLOSED("/state_reason"),
        REOPENED(""),
        LABELED("/label/name"),
        UNLABELED("/label/name"),
        MILESTONED("/milestone/title"),
        DEMILESTONED("/milestone/title"),
        ASSIGNED("/assignee/id"),
        UNASSIGNED("/assignee/id");

        private final String subject;

        Kind(String subject) {
            this.subject = subject;
        }
    }

    /** Empty for the many kinds that say nothing of a bug. */
    static Optional<Event> of(JsonNode event, GitHubApi api) {
        Kind kind = EnumUtils.getEnumIgnoreCase(Kind.class, event.path("event").asText());
        return kind == null ? Optional.empty() : Optional.of(of(kind, event, api));
    }

    static Event of(Kind kind, JsonNode event, GitHubApi api) {
        Person by = api.person(event.path(kind == Kind.COMMENTED ? "user" : "actor"));
        Instant at = RequiredJson.moment(event, "created_at");
        return new Event(
                kind, event.path("id").asLong(), at, by, event.at(kind.subject).asText(""));
    }
}
