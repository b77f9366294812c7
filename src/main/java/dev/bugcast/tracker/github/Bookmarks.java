package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.Memo;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Keeps the pages of a read of everything, without their texts, until it is complete. A read that outlasts a job's time
 * or rate limit then goes on where it stopped.
 */
final class Bookmarks implements GitHubApi.Pages {
    private static final String READ = "read";
    private static final Duration KEPT_FOR = Duration.ofDays(7);

    private static final Set<String> FACTS = Set.of(
            "id",
            "number",
            "created_at",
            "updated_at",
            "closed_at",
            "user",
            "actor",
            "assignee",
            "assignees",
            "login",
            "type",
            "name",
            "labels",
            "label",
            "milestone",
            "state",
            "state_reason",
            "comments",
            "pull_request",
            "author_association",
            "event",
            "issue_url",
            "issue_field_values",
            "issue_field_name",
            "single_select_option");

    private final GitHubApi api;
    private final Notes notes;
    private final Instant started;
    private final boolean resumed;

    Bookmarks(GitHubApi api, Notes notes, String fingerprint, Instant now) {
        this.api = api;
        this.notes = notes;
        JsonNode before = notes.get(READ);
        Instant then = Instant.ofEpochMilli(before.path("started").asLong());
        resumed = before.path("recipe").asText().equals(fingerprint)
                && then.plus(KEPT_FOR).isAfter(now);
        started = resumed ? then : now;
        if (!resumed) {
            notes.clear();
            notes.put(READ, Json.object().put("recipe", fingerprint).put("started", now.toEpochMilli()));
        }
    }

    /** When the first of its pages was read. */
    Instant started() {
        return started;
    }

    boolean isResumed() {
        return resumed;
    }

    @Override
    public GitHubApi.Page get(String path) {
        Optional<GitHubApi.Page> kept = resumed ? Json.read(notes.get(path), GitHubApi.Page.class) : Optional.empty();
        return kept.orElseGet(() -> {
            GitHubApi.Page page = api.page(path);
            notes.put(
                    path,
                    Json.object()
                            .put("next", page.next())
                            .set("items", facts(Json.array(List.of()).addAll(page.items()), "")));
            return page;
        });
    }

    private static JsonNode facts(JsonNode value, String under) {
        if (value.isArray()) {
            return Json.array(List.of())
                    .addAll(value.valueStream().map(each -> facts(each, under)).toList());
        }
        if (!value.isObject()) {
            return value;
        }
        ObjectNode kept = Json.object();
        value.forEachEntry((key, inner) -> {
            if (FACTS.contains(key) || (key.equals("title") && under.equals("milestone"))) {
                kept.set(key, facts(inner, key));
            } else if (key.equals("issue")) {
                kept.putObject(key).set("number", inner.path("number"));
            } else if (key.equals("body")) {
                Memo.inDescription(inner.asText()).ifPresent(memo -> kept.put(key, Memo.of(memo)));
            }
        });
        return kept;
    }
}
