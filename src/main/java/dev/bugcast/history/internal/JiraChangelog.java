package dev.bugcast.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.internal.triage.Edit;
import dev.bugcast.history.internal.triage.Rewind;
import dev.bugcast.history.internal.triage.SeverityLevel;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An issue's history as Jira's API gives it, live or saved in a file. */
public final class JiraChangelog {
    private final List<Entry> entries;

    /** What one person saved at one moment. */
    public record Entry(long id, Instant at, JsonNode author, List<JsonNode> items) {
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
                .filter(entry -> entry.to("status", "status").findAny().isPresent())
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
                .anyMatch(
                        entry -> entry.to("resolution", "resolution").findAny().isPresent());
        return new Rewind(entries.stream()
                .map(entry -> new Rewind.Change(
                        entry.id(),
                        entry.at(),
                        Stream.<Stream<? extends Edit>>of(
                                        entry.to(severityId, severityName)
                                                .limit(1)
                                                .map(item -> new Edit.Severity(Json.text(item.path("fromString")))),
                                        entry.to("resolution", "resolution")
                                                .limit(1)
                                                .map(item -> new Edit.Resolution(Json.text(item.path("fromString")))),
                                        entry.to("status", "status")
                                                .filter(item -> !setsResolutions)
                                                .flatMap(JiraChangelog::step),
                                        entry.items().stream()
                                                .filter(item -> second
                                                        && SeverityLevel.isFieldName(item.path("field")
                                                                .asText()))
                                                .map(item ->
                                                        new Edit.SecondSeverity(Json.text(item.path("fromString")))),
                                        entry.to(marking.fieldId(), marking.fieldName())
                                                .flatMap(marking::edit),
                                        swaps(Edit.Field.AFFECTS_VERSIONS, entry.to("versions", "Version"), byName),
                                        swaps(Edit.Field.FIX_VERSIONS, entry.to("fixVersions", "Fix Version"), byName),
                                        swaps(
                                                Edit.Field.COMPONENTS,
                                                entry.to("components", "Component"),
                                                UnaryOperator.identity()),
                                        swaps(Edit.Field.ASSIGNEES, entry.to("assignee", "assignee"), null))
                                .<Edit>flatMap(edits -> edits)
                                .toList()))
                .toList());
    }

    /** Each severity and resolution that a change names, as FIELD:ID with that name. */
    public void names(String severityId, String severityName, BiConsumer<String, String> each) {
        for (Map.Entry<String, String> field :
                List.of(Map.entry(severityId, severityName), Map.entry("resolution", "resolution"))) {
            entries.stream()
                    .flatMap(entry -> entry.to(field.getKey(), field.getValue()))
                    .forEach(item -> {
                        for (String side : List.of("from", "to")) {
                            String id = Json.text(item.path(side));
                            String name = Json.text(item.path(side + "String"));
                            if (id != null && name != null) {
                                each.accept(field.getKey() + ":" + id, name);
                            }
                        }
                    });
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

    private static Stream<Edit> swaps(
            Edit.Field field, Stream<JsonNode> items, @Nullable UnaryOperator<String> byName) {
        return items.flatMap(item -> Edit.swap(field, value(item, "from", byName), value(item, "to", byName)).stream());
    }

    /** An item gives each value's id under "from" and "to", and its name under those with the suffix "String". */
    private static @Nullable String value(JsonNode item, String side, @Nullable UnaryOperator<String> byName) {
        String text = Json.text(item.path(byName == null ? side : side + "String"));
        return text == null || byName == null ? text : byName.apply(text);
    }
}
