package dev.bugcast.tracker.github;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.tracker.RequiredJson;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * An issue as a list gives it, without its texts.
 *
 * @param type empty where it has none
 * @param closed null while it is open
 * @param reason why it was closed
 * @param severity the worst in its issue fields
 */
record Snapshot(
        long number,
        String type,
        Instant created,
        Instant updated,
        @Nullable Person author,
        List<Person> assignees,
        List<String> labels,
        @Nullable String milestone,
        @Nullable Instant closed,
        String reason,
        int comments,
        @Nullable String severity) {
    static Snapshot of(JsonNode issue, GitHubApi api) {
        Instant updated = RequiredJson.moment(issue, "updated_at");
        Instant closed = issue.hasNonNull("closed_at") ? RequiredJson.moment(issue, "closed_at") : updated;
        return new Snapshot(
                RequiredJson.number(issue, "number"),
                issue.at("/type/name").asText(),
                RequiredJson.moment(issue, "created_at"),
                updated,
                api.person(issue.path("user")),
                Json.items(issue.path("assignees")).stream()
                        .flatMap(user -> Stream.ofNullable(api.person(user)))
                        .toList(),
                Json.items(issue.path("labels")).stream()
                        .map(label -> (label.isObject() ? label.path("name") : label).asText())
                        .toList(),
                Json.text(issue.at("/milestone/number")),
                issue.path("state").asText().equals("closed") ? closed : null,
                issue.path("state_reason").asText(""),
                issue.path("comments").asInt(),
                severityFields(issue).values().stream()
                        .min(SeverityLevel.WORST_FIRST)
                        .orElse(null));
    }

    /** The severity that the issue has in each such field, by the field's name in lower case. */
    static Map<String, String> severityFields(JsonNode issue) {
        Map<String, String> options = new TreeMap<>();
        for (JsonNode field : Json.items(issue.path("issue_field_values"))) {
            String name =
                    StringUtils.defaultIfEmpty(field.path("issue_field_name").asText(""), Triage.PRIORITY);
            severityIn(field).forEach(option -> options.put(name.toLowerCase(Locale.ROOT), option));
        }
        return options;
    }

    /** Where GitHub gives no name for the field, only a top severity is taken, since High or Low could be an effort. */
    private static Stream<String> severityIn(JsonNode field) {
        String name = field.path("issue_field_name").asText("");
        return Stream.ofNullable(Json.text(field.at("/single_select_option/name")))
                .filter(option -> name.isEmpty()
                        ? SeverityLevel.meansTop(option)
                        : name.equalsIgnoreCase(Triage.PRIORITY) || SeverityLevel.isFieldName(name));
    }
}
