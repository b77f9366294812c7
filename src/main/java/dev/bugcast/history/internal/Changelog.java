package dev.bugcast.history.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An issue's history as Jira's API gives it, from which its assignee and its triage at any moment are worked out. */
public final class Changelog {
    private final List<Change> changes;

    /** One edit, which may touch several fields. */
    public record Change(long id, Instant at, JsonNode author, List<JsonNode> items) {
        /** Jira names a field by id on Cloud, usually, and otherwise only by an English or a custom name. */
        Stream<JsonNode> to(String fieldId, String fieldName) {
            return items.stream()
                    .filter(item -> item.has("fieldId")
                            ? item.path("fieldId").asText().equals(fieldId)
                            : item.path("field").asText().equalsIgnoreCase(fieldName));
        }
    }

    public Changelog(List<JsonNode> histories, Function<JsonNode, Instant> moment) {
        changes = histories.stream()
                .map(history -> new Change(
                        history.path("id").asLong(),
                        moment.apply(history.path("created")),
                        history.path("author"),
                        Json.items(history.path("items"))))
                .sorted(Comparator.comparing(Change::at).thenComparing(Change::id))
                .toList();
    }

    public List<Change> transitions() {
        return changes.stream()
                .filter(change -> change.to("status", "status").findAny().isPresent())
                .toList();
    }

    /** One edit can both reassign and resolve, so at its very moment the old and the new assignee both count. */
    public boolean wasAssignee(Person person, Instant moment, @Nullable Person current) {
        Predicate<String> isPerson = id -> id.equals(person.id()) || id.equals(person.userName());
        for (Change change : changes) {
            Optional<JsonNode> item = change.at().isBefore(moment)
                    ? Optional.empty()
                    : change.to("assignee", "assignee").findFirst();
            if (item.isPresent()) {
                return isPerson.test(item.get().path("from").asText())
                        || (change.at().equals(moment)
                                && isPerson.test(item.get().path("to").asText()));
            }
        }
        return current != null && current.id().equals(person.id());
    }

    /**
     * Undoes the changes one by one, so that a past date sees the tags, severity and resolution of its own day.
     *
     * @param byName null where the triage holds versions by id; else it gives each name's spelling there
     */
    public List<Issue.Superseded> earlier(
            Triage current,
            Instant created,
            String severityId,
            String severityName,
            @Nullable UnaryOperator<String> byName) {
        List<Issue.Superseded> earlier = new ArrayList<>();
        Triage later = current;
        for (int i = changes.size() - 1; i >= 0; i--) {
            Change change = changes.get(i);
            Optional<JsonNode> severityItem =
                    change.to(severityId, severityName).findFirst();
            Optional<JsonNode> resolutionItem =
                    change.to("resolution", "resolution").findFirst();
            String resolution = resolutionItem.isPresent()
                    ? Json.text(resolutionItem.get().path("fromString"))
                    : later.resolution();
            Instant resolved = resolutionItem.isPresent() ? resolvedBefore(i, created) : later.resolved();
            Triage before = new Triage(
                    severityItem.isPresent() ? Json.text(severityItem.get().path("fromString")) : later.severity(),
                    resolution,
                    resolution == null ? null : resolved,
                    undo(later.affectsVersions(), change.to("versions", "Version"), byName),
                    undo(later.fixVersions(), change.to("fixVersions", "Fix Version"), byName),
                    undo(later.components(), change.to("components", "Component"), UnaryOperator.identity()));
            if (!before.equals(later)) {
                earlier.add(new Issue.Superseded(change.at(), before));
            }
            later = before;
        }
        Collections.reverse(earlier);
        return earlier;
    }

    /** Each severity and resolution that a change names, as FIELD:ID with that name. */
    public void names(String severityId, String severityName, BiConsumer<String, String> each) {
        for (Map.Entry<String, String> field :
                List.of(Map.entry(severityId, severityName), Map.entry("resolution", "resolution"))) {
            changes.stream()
                    .flatMap(change -> change.to(field.getKey(), field.getValue()))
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

    /** When the issue last went from unresolved to resolved, before the change with this index. */
    private Instant resolvedBefore(int index, Instant created) {
        return changes.subList(0, index).stream()
                .filter(change -> change.to("resolution", "resolution")
                        .anyMatch(item -> Json.text(item.path("fromString")) == null))
                .map(Change::at)
                .reduce(created, (first, second) -> second);
    }

    /** A change gives each value's id under "from" and "to", and its name under those with the suffix "String". */
    private static List<String> undo(
            List<String> values, Stream<JsonNode> items, @Nullable UnaryOperator<String> byName) {
        String suffix = byName == null ? "" : "String";
        UnaryOperator<String> spelt = byName == null ? UnaryOperator.identity() : byName;
        Set<String> before = new LinkedHashSet<>(values);
        items.forEach(item -> {
            Stream.ofNullable(Json.text(item.path("to" + suffix))).map(spelt).forEach(before::remove);
            Stream.ofNullable(Json.text(item.path("from" + suffix))).map(spelt).forEach(before::add);
        });
        return List.copyOf(before);
    }
}
