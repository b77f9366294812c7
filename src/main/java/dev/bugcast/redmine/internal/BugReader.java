package dev.bugcast.redmine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.Changelog;
import dev.bugcast.history.internal.SeverityLabel;
import dev.bugcast.tracker.internal.Answered;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one of Redmine's issues into a bug, and keeps none of its texts. Its journals become a {@link Changelog}. */
record BugReader(RedmineApi api, Catalogue names, JsonNode issue) {
    private static final String SEVERITY = "severity";

    /** A severity is a word or two. A field of free text must not get into the store. */
    private static final int LONGEST_SEVERITY = 60;

    Issue read(List<TimeEntries.Entry> time) {
        Instant created = Answered.moment(issue, "created_on");
        List<JsonNode> journals = Answered.list(issue.path("journals"), "an issue's journals");
        Changelog log = new Changelog(journals.stream().map(this::change).toList(), at -> Instant.parse(at.asText()));
        Person assignee = api.person(issue.path("assigned_to"));
        List<Activity> activity = new ArrayList<>();
        for (JsonNode journal : journals) {
            Person by = api.person(journal.path("user"));
            Instant at = Answered.moment(journal, "created_on");
            if (by != null && Json.text(journal.path("notes")) != null) {
                activity.add(new Activity(Activity.Kind.COMMENT, at, by, log.wasAssignee(by, at, assignee)));
            }
            if (by != null && journal.path("details").findValuesAsText("name").contains("status_id")) {
                activity.add(new Activity(Activity.Kind.TRANSITION, at, by, log.wasAssignee(by, at, assignee)));
            }
        }
        for (TimeEntries.Entry entry : time) {
            // An entry has only a day. Noon is that day in nearly every zone.
            Instant at = entry.day().atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC);
            activity.add(
                    new Activity(Activity.Kind.WORKLOG, at, entry.by(), log.wasAssignee(entry.by(), at, assignee)));
        }
        Triage triage = triage(created);
        return new Issue(
                "#" + issue.path("id").asText(),
                issue.at("/tracker/name").asText(),
                RedmineBoard.isForecast(api, issue) ? Issue.Role.OTHER : Issue.Role.BUG,
                created,
                api.person(issue.path("author")),
                assignee,
                triage,
                log.earlier(triage, created, SEVERITY, SEVERITY, null),
                activity);
    }

    private Triage triage(Instant created) {
        String resolution = names.resolution(issue.at("/status/id").asText());
        Instant resolved = issue.hasNonNull("closed_on") ? Answered.moment(issue, "closed_on") : created;
        return new Triage(
                names.severityField() == null
                        ? Json.text(issue.at("/priority/name"))
                        : custom(names.severityField())
                                .map(this::severity)
                                .min(SeverityLabel.MOST_SEVERE_FIRST)
                                .orElse(null),
                resolution,
                resolution == null ? null : resolved,
                custom(names.versionField())
                        .flatMap(value -> names.versionId(value).stream())
                        .distinct()
                        .toList(),
                Stream.ofNullable(Json.text(issue.at("/fixed_version/id"))).toList(),
                Stream.ofNullable(Json.text(issue.at("/category/name"))).toList());
    }

    private Stream<String> custom(@Nullable String id) {
        return Json.items(issue.path("custom_fields")).stream()
                .filter(field -> field.path("id").asText().equals(id))
                .map(field -> field.path("value"))
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .flatMap(value -> Stream.ofNullable(Json.text(value)));
    }

    private String severity(String value) {
        if (value.length() > LONGEST_SEVERITY) {
            throw new BadInputException("severityField holds free text, not a severity.");
        }
        return names.severities().getOrDefault(value, value);
    }

    private JsonNode change(JsonNode journal) {
        ObjectNode change = Json.object()
                .put("id", journal.path("id").asLong())
                .put("created", Answered.moment(journal, "created_on").toString());
        ArrayNode items = change.putArray("items");
        for (JsonNode detail : journal.path("details")) {
            String name = detail.path("name").asText();
            String property = detail.path("property").asText();
            BiConsumer<String, Function<String, @Nullable String>> add =
                    (field, meaning) -> items.add(item(field, detail, meaning));
            if (property.equals("cf") && name.equals(names.severityField())) {
                add.accept(SEVERITY, this::severity);
            } else if (property.equals("cf") && name.equals(names.versionField())) {
                add.accept("versions", value -> names.versionId(value).orElse(null));
            } else if (property.equals("attr")) {
                switch (name) {
                    case "status_id" -> add.accept("resolution", names::resolution);
                    case "assigned_to_id" -> add.accept("assignee", id -> id);
                    case "fixed_version_id" -> add.accept("fixVersions", id -> id);
                    case "category_id" -> add.accept("components", names.categories()::get);
                    case "priority_id" ->
                        add.accept(names.severityField() == null ? SEVERITY : name, names.priorities()::get);
                    default -> {}
                }
            }
        }
        // A step from one open status to another resolves nothing.
        items.removeIf(item -> item.path("from").equals(item.path("to")));
        return change;
    }

    private static JsonNode item(String field, JsonNode detail, Function<String, @Nullable String> meaning) {
        String from = Optional.ofNullable(Json.text(detail.path("old_value")))
                .map(meaning)
                .orElse(null);
        String to = Optional.ofNullable(Json.text(detail.path("new_value")))
                .map(meaning)
                .orElse(null);
        return Json.object()
                .put("fieldId", field)
                .put("from", from)
                .put("fromString", from)
                .put("to", to)
                .put("toString", to);
    }
}
