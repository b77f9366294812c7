package dev.bugcast.redmine.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.triage.Edit;
import dev.bugcast.history.internal.triage.Rewind;
import dev.bugcast.history.internal.triage.SeverityLevel;
import dev.bugcast.tracker.internal.RequiredJson;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one of Redmine's issues into a bug, and keeps none of its texts.  */
record BugReader(RedmineApi api, Catalogue names, JsonNode issue) {

    /** A severity is a word or two. A field of free text must not get into the store. */
    private static final int LONGEST_SEVERITY = 60;

    Issue read(List<TimeEntries.Entry> time) {
        Instant created = RequiredJson.moment(issue, "created_on");
        List<JsonNode> journals = RequiredJson.list(issue.path("journals"), "an issue's journals");
        Rewind past = new Rewind(journals.stream().map(this::change).toList());
        Person assignee = api.person(issue.path("assigned_to"));
        List<Person> assignees = Stream.ofNullable(assignee).toList();
        List<Activity> activity = new ArrayList<>();
        for (JsonNode journal : journals) {
            Person by = api.person(journal.path("user"));
            Instant at = RequiredJson.moment(journal, "created_on");
            if (by != null && Json.text(journal.path("notes")) != null) {
                activity.add(new Activity(Activity.Kind.COMMENT, at, by, past.wasAssignee(by, at, assignees)));
            }
            if (by != null && journal.path("details").findValuesAsText("name").contains("status_id")) {
                activity.add(new Activity(Activity.Kind.TRANSITION, at, by, past.wasAssignee(by, at, assignees)));
            }
        }
        for (TimeEntries.Entry entry : time) {
            // An entry has only a day. Noon is that day in nearly every zone.
            Instant at = entry.day().atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC);
            activity.add(
                    new Activity(Activity.Kind.WORKLOG, at, entry.by(), past.wasAssignee(entry.by(), at, assignees)));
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
                past.earlier(triage, created),
                activity);
    }

    private Triage triage(Instant created) {
        String resolution = names.resolution(issue.at("/status/id").asText());
        Instant resolved = issue.hasNonNull("closed_on") ? RequiredJson.moment(issue, "closed_on") : created;
        return new Triage(
                        names.severityField() == null
                                ? Json.text(issue.at("/priority/name"))
                                : custom(names.severityField())
                                        .map(this::severity)
                                        .min(SeverityLevel.WORST_FIRST)
                                        .orElse(null),
                        resolution,
                        resolution == null ? null : resolved,
                        custom(names.versionField())
                                .flatMap(value -> names.versionId(value).stream())
                                .distinct()
                                .toList(),
                        Stream.ofNullable(Json.text(issue.at("/fixed_version/id")))
                                .map(names.versions()::own)
                                .toList(),
                        Stream.ofNullable(Json.text(issue.at("/category/name"))).toList(),
                        Catalogue.CATEGORY.equals(names.productionField())
                                ? names.marks(Json.text(issue.at("/category/id")))
                                : custom(names.productionField()).anyMatch(names::marks))
                .withSecondSeverity(SeverityLevel.worstOf(secondSeverities().flatMap(this::custom)));
    }

    /** The ids of the custom fields that mean severity, beside the priority. */
    private Stream<String> secondSeverities() {
        return Json.items(issue.path("custom_fields")).stream()
                .filter(field -> !names.settings().meanings().namesSeverityField()
                        && SeverityLevel.isFieldName(field.path("name").asText()))
                .map(field -> field.path("id").asText());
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

    private Rewind.Change change(JsonNode journal) {
        return new Rewind.Change(
                journal.path("id").asLong(),
                RequiredJson.moment(journal, "created_on"),
                Json.items(journal.path("details")).stream()
                        .flatMap(detail -> Stream.concat(edits(detail).stream(), marking(detail)))
                        .toList());
    }

    private Stream<Edit> marking(JsonNode detail) {
        String field =
                detail.path("property").asText() + ":" + detail.path("name").asText();
        boolean from = names.marks(Json.text(detail.path("old_value")));
        return field.equals(
                                Catalogue.CATEGORY.equals(names.productionField())
                                        ? "attr:category_id"
                                        : "cf:" + names.productionField())
                        && from != names.marks(Json.text(detail.path("new_value")))
                ? Stream.of(new Edit.Production(from))
                : Stream.empty();
    }

    private List<Edit> edits(JsonNode detail) {
        String name = detail.path("name").asText();
        String property = detail.path("property").asText();
        if (property.equals("cf") && name.equals(names.severityField())) {
            return edits(detail, this::severity, (from, to) -> List.of(new Edit.Severity(from)));
        }
        if (property.equals("cf") && secondSeverities().anyMatch(name::equals)) {
            return edits(detail, value -> value, (from, to) -> List.of(new Edit.SecondSeverity(from)));
        }
        if (property.equals("cf") && name.equals(names.versionField())) {
            return swap(
                    Edit.Field.AFFECTS_VERSIONS,
                    detail,
                    value -> names.versionId(value).orElse(null));
        }
        return switch (property.equals("attr") ? name : "") {
            case "status_id" -> edits(detail, names::resolution, (from, to) -> List.of(new Edit.Resolution(from)));
            case "assigned_to_id" -> swap(Edit.Field.ASSIGNEES, detail, id -> id);
            case "fixed_version_id" -> swap(Edit.Field.FIX_VERSIONS, detail, names.versions()::own);
            case "category_id" -> swap(Edit.Field.COMPONENTS, detail, names.categories()::get);
            case "priority_id" ->
                names.severityField() == null
                        ? edits(detail, names.priorities()::get, (from, to) -> List.of(new Edit.Severity(from)))
                        : List.of();
            default -> List.of();
        };
    }

    private static List<Edit> swap(Edit.Field field, JsonNode detail, Function<String, @Nullable String> meaning) {
        return edits(detail, meaning, (from, to) -> Edit.swap(field, from, to));
    }

    private static List<Edit> edits(
            JsonNode detail,
            Function<String, @Nullable String> meaning,
            BiFunction<@Nullable String, @Nullable String, List<Edit>> edits) {
        String from = Optional.ofNullable(Json.text(detail.path("old_value")))
                .map(meaning)
                .orElse(null);
        String to = Optional.ofNullable(Json.text(detail.path("new_value")))
                .map(meaning)
                .orElse(null);
        // A step from one open status to another resolves nothing.
        return Objects.equals(from, to) ? List.of() : edits.apply(from, to);
    }
}
