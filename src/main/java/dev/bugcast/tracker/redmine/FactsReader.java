package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.history.names.SeverityLevel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the plain facts of any of Redmine's issues, as a list or the issue itself gives them. */
record FactsReader(Catalogue names, JsonNode issue) {

    IssueFacts facts() {
        String severity = names.severityField() == null
                ? Json.text(issue.at("/priority/name"))
                : severities(names.severityField())
                        .min(SeverityLevel.WORST_FIRST)
                        .orElse(null);
        if (severity != null && severity.length() > SeverityLevel.LONGEST_NAME) {
            throw new BadInputException("severityField holds free text, not a severity.");
        }
        return new IssueFacts(
                issue.at("/tracker/name").asText(),
                List.of(),
                false,
                names.state(issue.at("/status/id").asText()),
                severity,
                secondSeverities().flatMap(this::severities).toList());
    }

    /** The ids of the custom fields that mean severity, beside the priority. */
    Stream<String> secondSeverities() {
        return Json.items(issue.path("custom_fields")).stream()
                .filter(field -> !names.settings().meanings().namesSeverityField()
                        && SeverityLevel.isFieldName(field.path("name").asText()))
                .map(field -> field.path("id").asText());
    }

    /** The values of a custom field. */
    Stream<String> custom(@Nullable String id) {
        return Json.items(issue.path("custom_fields")).stream()
                .filter(field -> field.path("id").asText().equals(id))
                .map(field -> field.path("value"))
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .flatMap(value -> Stream.ofNullable(Json.text(value)));
    }

    private Stream<String> severities(String fieldId) {
        List<String> values = custom(fieldId).toList();
        return values.stream()
                .map(value -> values.size() == 1
                        ? names.valueNames().onIssue(issue.path("id").asText(), fieldId, value)
                        : names.valueNames().of(fieldId, value));
    }
}
