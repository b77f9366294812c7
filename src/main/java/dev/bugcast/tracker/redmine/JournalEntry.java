package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import dev.bugcast.tracker.http.Request;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The changes that wait to go to one issue in one request, which Redmine records as one journal entry and mails once.
 */
final class JournalEntry implements Board.Journal {
    private static final List<String> REFUSABLE = List.of("custom_fields", "subject", "description");

    private final RedmineApi api;
    private final TrackerIssue forecastIssue;
    private final Set<String> deletions = new TreeSet<>();
    private final Map<ForecastField, JsonNode> fields;
    private final Consumer<String> warn;
    private Optional<Upload> upload = Optional.empty();
    private Optional<String> subject = Optional.empty();
    private UnaryOperator<String> describing = UnaryOperator.identity();

    /** The issue as it was last read; null after a request that may have changed it. */
    private @Nullable JsonNode issue;

    private boolean sent;
    private String refusal = "Check that the workflow makes nothing read-only, and that the account may edit issues.";

    record Upload(String name, String token) {}

    JournalEntry(
            RedmineApi api, TrackerIssue forecastIssue, Map<ForecastField, JsonNode> fields, Consumer<String> warn) {
        this.api = api;
        this.fields = fields;
        this.warn = warn;
        this.forecastIssue = forecastIssue;
        this.issue = forecastIssue.source();
    }

    void attach(Upload file) {
        upload = Optional.of(file);
    }

    void detach(String attachmentId) {
        deletions.add(attachmentId);
    }

    void retitle(String summary) {
        subject = Optional.of(summary);
    }

    /** If that changes anything, the issue is read again, so that nothing is lost that someone has just written. */
    void describe(UnaryOperator<String> edit) {
        describing = edit;
        if (newDescription().isPresent()) {
            issue = null;
        }
    }

    @Override
    public boolean hasChanges() {
        return !sent && !changes().isEmpty();
    }

    /**
     * With empty text, there is no comment. A field that Redmine refuses must not cost the rest, so that is then sent
     * alone.
     */
    void send(String notes) {
        ObjectNode changes = sent && notes.isEmpty() ? Json.object() : changes();
        putWhatItTakes(changes, notes);
        sent = true;
    }

    private void putWhatItTakes(ObjectNode changes, String notes) {
        try {
            put(changes, notes);
        } catch (TrackerException e) {
            Optional<String> suspect = REFUSABLE.stream().filter(changes::has).findFirst();
            if (!e.isRejection() || suspect.isEmpty()) {
                throw e;
            }
            refusal = e.getMessage()
                    + " Fill in any field that has become required, and check the formats against \"bugcast setup\".";
            putWhatItTakes(changes.without(suspect.get()), notes);
        }
    }

    /** Redmine drops a value that it will not take without a word, so the issue is read back. */
    @Override
    public boolean send() {
        send("");
        boolean complete = fieldChanges().isEmpty();
        if (!complete) {
            warn.accept("Some fields cannot be set on " + forecastIssue.key() + ", so the comment holds the forecast. "
                    + refusal);
        }
        boolean described = newDescription().isEmpty();
        if (!described) {
            warn.accept("The description of " + forecastIssue.key()
                    + " may show an old verdict, since Redmine did not take the edit. " + refusal);
        }
        return complete && described;
    }

    JsonNode issue() {
        if (issue == null) {
            issue = api.reread(forecastIssue);
        }
        return issue;
    }

    private void put(ObjectNode changes, String notes) {
        if (!changes.isEmpty() || !notes.isEmpty()) {
            issue = null;
            ObjectNode edit = notes.isEmpty() ? changes : changes.deepCopy().put("notes", notes);
            boolean repeatable = notes.isEmpty() && !changes.has("uploads");
            String path = "/issues/" + forecastIssue.id() + ".json";
            api.transport().send(Request.json("PUT", path, Json.object().set("issue", edit), repeatable));
        }
    }

    /** Only what the issue does not show yet, so that a request whose reply was lost can be made again. */
    private ObjectNode changes() {
        ObjectNode changes = Json.object();
        JsonNode files = issue().path("attachments");
        Optional.of(fieldChanges())
                .filter(list -> !list.isEmpty())
                .ifPresent(list -> changes.set("custom_fields", list));
        subject.filter(text -> !text.equals(issue().path("subject").asText()))
                .ifPresent(text -> changes.put("subject", text));
        newDescription().ifPresent(text -> changes.put("description", text));
        upload.filter(file -> !files.findValuesAsText("filename").contains(file.name()))
                .ifPresent(file -> changes.putArray("uploads")
                        .addObject()
                        .put("token", file.token())
                        .put("filename", file.name())
                        .put("content_type", "image/png"));
        JsonLists.each(Json.items(files), "id").stream()
                .filter(deletions::contains)
                .forEach(id ->
                        changes.withArrayProperty("deleted_attachment_ids").add(id));
        return changes;
    }

    /** Empty where it needs no edit. */
    private Optional<String> newDescription() {
        String description = issue().path("description").asText("");
        return Optional.of(describing.apply(description)).filter(text -> !text.equals(description));
    }

    /** Of the fields that the issue has. No API can make one. */
    private ArrayNode fieldChanges() {
        ArrayNode changes = Json.array(List.of());
        for (JsonNode held : issue().path("custom_fields")) {
            // A field of the format Float shows 5 as 5.0.
            String shown = held.path("value").asText("").replaceFirst("\\.0$", "");
            fields.forEach((field, value) -> {
                if (field.title().equalsIgnoreCase(held.path("name").asText()) && !shown.equals(value.asText(""))) {
                    changes.addObject().put("id", held.path("id").asLong()).put("value", value.asText(""));
                }
            });
        }
        return changes;
    }
}
