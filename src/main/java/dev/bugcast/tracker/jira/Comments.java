package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.http.Request;
import java.util.List;
import java.util.Optional;

/** The comments that Bugcast's own account wrote. No other is ever touched. */
final class Comments {
    private final Api api;
    private final String ownId;

    /** A comment, with its body as Jira holds it: rich text on Cloud, wiki markup on Data Center. */
    record Comment(String id, JsonNode body) {
        String text() {
            return body.isTextual() ? body.asText() : String.join("", body.findValuesAsText("text"));
        }
    }

    Comments(Api api, String ownId) {
        this.api = api;
        this.ownId = ownId;
    }

    /** Oldest first. */
    List<Comment> own(String issueId) {
        return own(api.all("/issue/" + issueId + "/comment?orderBy=created", "comments"));
    }

    /** From an issue's comment field. Empty where that is hidden or cut short. */
    Optional<List<Comment>> ownAmong(JsonNode field) {
        List<JsonNode> given = Json.items(field.path("comments"));
        return field.path("total").asInt(Integer.MAX_VALUE) <= given.size()
                ? Optional.of(own(given))
                : Optional.empty();
    }

    private List<Comment> own(List<JsonNode> comments) {
        return comments.stream()
                .filter(comment -> ownId.equals(People.id(comment.path("author"))))
                .map(comment -> new Comment(comment.path("id").asText(), comment.path("body")))
                .toList();
    }

    void add(String issueId, RichText text) {
        api.create("/issue/" + issueId + "/comment", Json.object().set("body", text.body(api.cloud())));
    }

    void edit(String issueId, Comment comment, RichText text) {
        put(issueId, comment, text.body(api.cloud()));
    }

    void delete(String issueId, Comment comment) {
        api.deleteIfPresent("/issue/" + issueId + "/comment/" + Request.encode(comment.id()));
    }

    /** Takes the picture out of a comment that has one, and leaves its words. */
    void removePicture(String issueId, Comment comment) {
        JsonNode without = comment.body().isTextual()
                ? TextNode.valueOf(WikiMarkup.withoutPictures(comment.body().asText()))
                : Adf.withoutPictures(comment.body());
        if (!without.equals(comment.body())) {
            put(issueId, comment, without);
        }
    }

    /** Only Cloud can edit a comment without mail. It reports a missing permission there as 400. */
    private void put(String issueId, Comment comment, JsonNode body) {
        String resource = "/issue/" + issueId + "/comment/" + Request.encode(comment.id());
        if (api.cloud()) {
            api.putQuietly(resource, Json.object().set("body", body), 400, 403);
        } else {
            api.put(resource, Json.object().set("body", body));
        }
    }
}
