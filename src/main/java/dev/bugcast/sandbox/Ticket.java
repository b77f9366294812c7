package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An issue in the sandbox. The site's lock guards it. */
final class Ticket {
    final long id;
    final Instant created;
    final List<Entry> comments = new ArrayList<>();
    final List<Entry> worklogs = new ArrayList<>();
    final List<Entry> changes = new ArrayList<>();
    final List<Entry> attachments = new ArrayList<>();
    final Map<String, JsonNode> customValues = new TreeMap<>();
    final Map<String, JsonNode> properties = new TreeMap<>();
    String key;
    SandboxProject project;
    String type;
    Instant updated;
    String summary = "An issue";
    JsonNode description = NullNode.getInstance();
    List<String> labels = List.of();
    Triage triage = new Triage(null, null, null, List.of(), List.of());
    boolean indexed = true;
    boolean hidden;

    @Nullable
    Instant archived;

    /** The open status to which it was sent back with its resolution left on it; null unless it was. */
    @Nullable
    String sentBackTo;

    @Nullable
    Person reporter;

    @Nullable
    Person assignee;

    /** A comment, worklog, change or attachment. Its content is the body, the changed items or the file's name. */
    record Entry(long id, Instant at, @Nullable Person author, JsonNode content) {}

    Ticket(long id, SandboxProject project, String key, String type, Instant created) {
        this.id = id;
        this.key = key;
        this.project = project;
        this.type = type;
        this.created = created;
        this.updated = created;
    }

    long number() {
        return Long.parseLong(key.substring(key.lastIndexOf('-') + 1));
    }

    boolean isClosed() {
        return triage.resolved() != null && sentBackTo == null;
    }

    /** Its summary, description and comments, the newest first. */
    String asText() {
        List<String> parts = new ArrayList<>();
        comments.forEach(comment -> parts.add(0, text(comment.content())));
        parts.addAll(0, List.of(key + " " + summary, text(description)));
        return String.join("\n\n", parts);
    }

    /** Cloud's rich text is a tree. */
    private static String text(JsonNode node) {
        return node.isObject()
                ? node.path("text").asText(node.at("/attrs/url").asText())
                        + Json.items(node.path("content")).stream()
                                .map(Ticket::text)
                                .collect(Collectors.joining())
                        + (node.path("type").asText().equals("paragraph") ? "\n" : "")
                : node.asText("");
    }
}
