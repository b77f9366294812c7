package dev.bugcast.history.facts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.Statuses;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** An issue's history as Jira's API gives it, live or saved in a file. */
public final class JiraChangelog {
    private final List<Entry> entries;

    /** What one person saved at one moment. */
    public record Entry(long id, Instant at, JsonNode author, List<JsonNode> items) {
        Stream<JsonNode> to(String field) {
            return to(field, field);
        }

        /** Jira names a field by id on Cloud, usually, and otherwise only by an English or a custom name. */
        Stream<JsonNode> to(String fieldId, String fieldName) {
            return items.stream()
                    .filter(item -> item.has("fieldId")
                            ? item.path("fieldId").asText().equals(fieldId)
                            : item.path("field").asText().equalsIgnoreCase(fieldName));
        }
    }

    /** The field that marks a bug as found in production. */
    public record Marking(String fieldId, String fieldName, ProductionMarker marker) {
        /** Labels are joined by spaces, and several options by commas. */
        Stream<Edit> edit(JsonNode item) {
            Predicate<String> marked = side ->
                    marker.isAmong(List.of(item.path(side).asText("").split(marker.isInLabels() ? " " : ",", -1)));
            return marked.test("fromString") == marked.test("toString")
                    ? Stream.empty()
                    : Stream.of(new Edit.Production(marked.test("fromString")));
        }
    }

    public JiraChangelog(List<JsonNode> histories, Function<JsonNode, Instant> moment) {
        entries = histories.stream()
                .map(history -> new Entry(
                        history.path("id").asLong(),
                        moment.apply(history.path("created")),
                        history.path("author"),
                        Json.items(history.path("items"))))
                .sorted(Comparator.comparing(Entry::at).thenComparing(Entry::id))
                .toList();
    }

    public Optional<Instant> lastTransition() {
        return transitions().stream().map(Entry::at).reduce((older, newer) -> newer);
    }

    public List<Entry> transitions() {
        return entries.stream()
                .filter(entry -> entry.to("status").findAny().isPresent())
                .toList();
    }

    /**
     * The changes that can be undone.
     *
     * @param second whether another field that means severity counts too
     * @param byName gives each version's spelling in the triage; null where that holds versions by id
     */
    public Rewind rewind(
            String severityId,
            String severityName,
            boolean second,
            Marking marking,
            @Nullable UnaryOperator<String> byName) {
        boolean setsResolutions = entries.stream()
                .anyMatch(entry -> entry.to("resolution").findAny().isPresent());
        List<Rewind.Change> changes = new ArrayList<>();
        for (Entry entry : entries) {
            List<Edit> edits = new ArrayList<>();
            entry.to(severityId, severityName).limit(1).forEach(item -> edits.add(new Edit.Severity(from(item))));
            entry.to("resolution").limit(1).forEach(item -> edits.add(new Edit.Resolution(from(item))));
            entry.to("status")
                    .filter(item -> !setsResolutions)
                    .flatMap(JiraChangelog::step)
                    .forEach(edits::add);
            entry.items().stream()
                    .filter(item -> second
                            && SeverityLevel.isFieldName(item.path("field").asText()))
                    .forEach(item -> edits.add(new Edit.SecondSeverity(from(item))));
            entry.to("labels").flatMap(JiraChangelog::labelled).forEach(edits::add);
            entry.to(marking.fieldId(), marking.fieldName())
                    .flatMap(marking::edit)
                    .forEach(edits::add);
            edits.addAll(swaps(Edit.Field.AFFECTS_VERSIONS, entry.to("versions", "Version"), byName));
            edits.addAll(swaps(Edit.Field.FIX_VERSIONS, entry.to("fixVersions", "Fix Version"), byName));
            edits.addAll(swaps(Edit.Field.COMPONENTS, entry.to("components", "Component"), name -> name));
            edits.addAll(swaps(Edit.Field.ASSIGNEES, entry.to("assignee"), null));
            changes.add(new Rewind.Change(entry.id(), entry.at(), edits));
        }
        return new Rewind(changes);
    }

    private static @Nullable String from(JsonNode item) {
        return Json.text(item.path("fromString"));
    }

    /** A label such as "release-blocker" is a second severity. */
    private static Stream<Edit> labelled(JsonNode item) {
        Function<String, @Nullable String> severity = side -> IssueFacts.secondSeverity(
                List.of(), List.of(StringUtils.split(item.path(side).asText(""))), null);
        String before = severity.apply("fromString");
        return Objects.equals(before, severity.apply("toString"))
                ? Stream.empty()
                : Stream.of(new Edit.SecondSeverity(before));
    }

    /** Each severity and resolution that a change names, as FIELD:ID with that name. */
    public void names(String severityId, String severityName, BiConsumer<String, String> each) {
        entries.forEach(entry -> entry.to(severityId, severityName).forEach(item -> names(severityId, item, each)));
        entries.forEach(entry -> entry.to("resolution").forEach(item -> names("resolution", item, each)));
    }

    private static void names(String field, JsonNode item, BiConsumer<String, String> each) {
        for (String side : List.of("from", "to")) {
            String id = Json.text(item.path(side));
            String name = Json.text(item.path(side + "String"));
            if (id != null && name != null) {
                each.accept(field + ":" + id, name);
            }
        }
    }

    /** In a workflow that sets no resolution, only the status tells that an issue was closed or reopened. */
    private static Stream<Edit> step(JsonNode item) {
        String from = item.path("fromString").asText();
        return Statuses.isClosed(from)
                        == Statuses.isClosed(item.path("toString").asText())
                ? Stream.empty()
                : Stream.of(new Edit.Resolution(Statuses.isClosed(from) ? Statuses.asResolution(from) : null));
    }

    private static List<Edit> swaps(Edit.Field field, Stream<JsonNode> items, @Nullable UnaryOperator<String> byName) {
        return items.flatMap(item -> Edit.swap(field, value(item, "from", byName), value(item, "to", byName)).stream())
                .toList();
    }

    /** An item gives each value's id under "from" and "to", and its name under those with the suffix "String". */
    private static @Nullable String value(JsonNode item, String side, @Nullable UnaryOperator<String> byName) {
        String text = Json.text(item.path(byName == null ? side : side + "String"));
        return text == null || byName == null ? text : byName.apply(text);
    }
}
