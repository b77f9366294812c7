package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.TrackerIssue;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a forecast's fields: only those that changed, and as many as Jira will take. */
record FieldWriter(Site site, ForecastFields fields, Consumer<String> warn) {

    /** Returns whether every field now holds its value. */
    boolean write(TrackerIssue issue, Map<ForecastField, JsonNode> values) {
        fields.ambiguity().ifPresent(warn);
        if (!fields.missing().isEmpty()) {
            warn.accept(fields.missing().size()
                    + " of Bugcast's fields are missing, so their values are in the comment and the property only."
                    + " Run \"bugcast setup\".");
        }
        ObjectNode changes = Json.object();
        fields.ids().forEach((field, id) -> {
            JsonNode value = values.get(field);
            JsonNode current = issue.source().path("fields").path(id);
            if (value != null && !Json.same(current.isMissingNode() ? NullNode.getInstance() : current, value)) {
                changes.set(id, value);
            }
        });
        boolean complete = Stream.of(ForecastField.values())
                .allMatch(field -> field.isOptional() || fields.ids().containsKey(field));
        // One field that cannot be set makes Jira drop the whole edit.
        while (!changes.isEmpty()) {
            try {
                if (!site.issues().editQuietly(issue.id(), changes)) {
                    warn.accept("Watchers get mail for each nightly edit. To stop that, give this "
                            + "account the Administer Projects permission.");
                }
                break;
            } catch (TrackerException.Rejected e) {
                complete = false;
                warn.accept("Some fields cannot be set on " + issue.key()
                        + ", so the comment and the property hold the forecast. "
                        + (e.lacksScope() ? "" : ForecastFields.advice(site) + " ")
                        + e.getMessage());
                int before = changes.size();
                if (changes.remove(e.fields()).size() == before) {
                    break;
                }
            }
        }
        return complete;
    }
}
