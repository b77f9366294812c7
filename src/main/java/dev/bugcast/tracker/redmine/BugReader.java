package dev.bugcast.tracker.redmine;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.Edit;
import dev.bugcast.history.facts.Rewind;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.tracker.RequiredJson;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one of Redmine's issues into a bug or an effort issue, and keeps none of its texts.  */
record BugReader(RedmineApi api, Catalogue names, JsonNode issue) {

    Issue read(Issue.Role role, List<TimeEntries.Entry> time) {
        Instant created = RequiredJson.moment(issue, "created_on");
        List<JsonNode> journals = RequiredJson.list(issue.path("journals"), "an issue's journals");
        Triage triage = triage(created);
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
        return new Issue(
                "#" + issue.path("id").asText(),
                issue.at("/tracker/name").asText(),
                RedmineBoard.isForecast(api, issue) ? Issue.Role.OTHER : role,
                created,
                api.person(issue.path("author")),
                assignee,
                triage,
                past.earlier(triage, created),
                activity);
    }

    private Triage triage(Instant created) {
        List<String> affected = fields().custom(names.versionField())
                .flatMap(value -> names.versionId(value).stream())
                .distinct()
                .toList();
        return fields().facts()
                .triage(() -> issue.hasNonNull("closed_on") ? RequiredJson.moment(issue, "closed_on") : created)
                .withVersions(affected, names.versions().target(issue))
                .withComponents(
                        Stream.ofNullable(Json.text(issue.at("/category/name"))).toList())
                .withProduction(
                        Catalogue.CATEGORY.equals(names.productionField())
                                ? names.marks(Json.text(issue.at("/category/id")))
                                : fields().custom(names.productionField()).anyMatch(names::marks));
    }

    private FactsReader fields() {
        return new FactsReader(names, issue);
    }

    /** A severity that the issue once had. Free text must not get into the store. */
    private Function<String, @Nullable String> severityIn(String field) {
        return value -> value.length() > SeverityLevel.LONGEST_NAME
                ? null
                : names.valueNames().of(field.substring("cf:".length()), value);
    }

    private Rewind.Change change(JsonNode journal) {
        List<Edit> edits = new ArrayList<>();
        String marking = Catalogue.CATEGORY.equals(names.productionField())
                ? "attr:category_id"
                : "cf:" + names.productionField();
        for (JsonNode detail : Json.items(journal.path("details"))) {
            String field =
                    detail.path("property").asText() + ":" + detail.path("name").asText();
            Step step = new Step(Json.text(detail.path("old_value")), Json.text(detail.path("new_value")));
            edits.addAll(edits(field, step));
            if (field.equals(marking) && names.marks(step.from()) != names.marks(step.to())) {
                edits.add(new Edit.Production(names.marks(step.from())));
            }
        }
        return new Rewind.Change(journal.path("id").asLong(), RequiredJson.moment(journal, "created_on"), edits);
    }

    private List<Edit> edits(String field, Step step) {
        if (field.equals("cf:" + names.severityField())) {
            return step.meaning(severityIn(field)).asEdit(Edit.Severity::new);
        }
        if (fields().secondSeverities().anyMatch(id -> field.equals("cf:" + id))) {
            return step.meaning(severityIn(field)).asEdit(Edit.SecondSeverity::new);
        }
        if (field.equals("cf:" + names.versionField())) {
            return step.meaning(value -> names.versionId(value).orElse(null)).asSwap(Edit.Field.AFFECTS_VERSIONS);
        }
        return switch (field) {
            case "attr:status_id" -> step.meaning(names::resolution).asEdit(Edit.Resolution::new);
            case "attr:assigned_to_id" -> step.asSwap(Edit.Field.ASSIGNEES);
            case "attr:fixed_version_id" -> step.meaning(names.versions()::own).asSwap(Edit.Field.FIX_VERSIONS);
            case "attr:category_id" -> step.meaning(names.categories()::get).asSwap(Edit.Field.COMPONENTS);
            case "attr:priority_id" ->
                names.severityField() == null
                        ? step.meaning(names.priorities()::get).asEdit(Edit.Severity::new)
                        : List.of();
            default -> List.of();
        };
    }

    /** A field's values around a change. With the same meaning, as from one open status to another, it is no edit. */
    private record Step(@Nullable String from, @Nullable String to) {
        Step meaning(Function<String, @Nullable String> meaning) {
            return new Step(from == null ? null : meaning.apply(from), to == null ? null : meaning.apply(to));
        }

        List<Edit> asEdit(Function<@Nullable String, Edit> edit) {
            return Objects.equals(from, to) ? List.of() : List.of(edit.apply(from));
        }

        List<Edit> asSwap(Edit.Field field) {
            return Objects.equals(from, to) ? List.of() : Edit.swap(field, from, to);
        }
    }
}
