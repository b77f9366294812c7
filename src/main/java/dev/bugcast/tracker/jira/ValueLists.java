package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import dev.bugcast.store.ValueCatalogue;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.Refusals;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A site's priorities and resolutions. Renaming or deleting one changes issues without marking them as updated.
 *
 * @param priorities their names under FIELD:ID, in Jira's order; none where another field holds the severity
 */
record ValueLists(Map<String, String> priorities, Map<String, String> resolutions) {

    static ValueLists read(Api api, long projectId, Fields.Field severity) {
        List<JsonNode> priorities = severity.id().equals(Triage.PRIORITY) ? priorities(api, projectId) : List.of();
        return new ValueLists(
                JsonLists.byId(Triage.PRIORITY + ":", priorities, "name"),
                JsonLists.byId(ValueCatalogue.RESOLUTION + ":", ofTheSite(api, "/resolution"), "name"));
    }

    /** Cloud gives a project's own scheme, though not under every token. Data Center gives it only to an admin. */
    private static List<JsonNode> priorities(Api api, long projectId) {
        List<JsonNode> own = api.cloud()
                ? Refusals.unless(() -> api.all("/priority/search?projectId=" + projectId, "values"))
                        .orElse(List.of())
                : List.of();
        return own.isEmpty() ? ofTheSite(api, "/priority") : own;
    }

    private static List<JsonNode> ofTheSite(Api api, String resource) {
        return api.ofTheSite(
                resource,
                () -> Refusals.unless(() -> Json.items(api.get(resource))).orElse(List.of()));
    }

    Map<String, String> all() {
        Map<String, String> all = new TreeMap<>(priorities);
        all.putAll(resolutions);
        return all;
    }

    /** Whether a value that stored issues carry has been renamed, or has left its list. */
    boolean outdate(Map<String, String> storedNames, List<String> listedBefore) {
        Map<String, String> now = all();
        return listedBefore.stream()
                .filter(storedNames::containsKey)
                .anyMatch(id -> !Objects.equals(storedNames.get(id), now.get(id)));
    }

    /** Where no bug has a priority, the project hides the field, and the site's order is not its own. */
    List<String> severityOrder(Set<String> valuesInUse) {
        boolean used = priorities.keySet().stream().anyMatch(valuesInUse::contains);
        return used ? SeverityScale.worstFirst(List.copyOf(priorities.values())) : List.of();
    }
}
