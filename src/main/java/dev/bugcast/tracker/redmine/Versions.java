package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Version;
import dev.bugcast.tracker.RequiredJson;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The versions that a project can use, which include those that other projects share. A name is unique only within a
 * project, so versions of one name are taken as one release: the project's own, or else one that is still open.
 *
 * @param byId one for each name
 * @param namesakes the id that stands for each of the others
 * @param shared the ids in {@code byId} that are other projects'
 */
record Versions(Map<String, Version> byId, Map<String, String> namesakes, List<String> shared) {
    static Versions read(RedmineApi api, RedmineProject project) {
        List<JsonNode> listed = api.list("/projects/" + project.key() + "/versions.json", "versions");
        Map<String, JsonNode> byName = new HashMap<>();
        listed.stream()
                .sorted(Comparator.comparing((JsonNode version) -> !project.holds(version))
                        .thenComparing(Versions::isClosed))
                .forEach(version -> byName.putIfAbsent(name(version), version));
        Versions versions = new Versions(new LinkedHashMap<>(), new TreeMap<>(), new ArrayList<>());
        for (JsonNode version : listed) {
            String id = version.path("id").asText();
            String standsFor =
                    requireNonNull(byName.get(name(version))).path("id").asText();
            if (!standsFor.equals(id)) {
                versions.namesakes().put(id, standsFor);
                continue;
            }
            versions.byId().put(id, version(version));
            if (!project.holds(version)) {
                versions.shared().add(id);
            }
        }
        return versions;
    }

    /**
     * Redmine keeps no day on which a version shipped, so a closed one is taken to have shipped on its due date, or by
     * its last change if that came first.
     */
    private static Version version(JsonNode version) {
        LocalDate due = Json.date(version.path("due_date"));
        LocalDate changed = LocalDate.ofInstant(RequiredJson.moment(version, "updated_on"), ZoneOffset.UTC);
        return new Version(
                name(version),
                isClosed(version) && due != null && changed.isBefore(due) ? changed : due,
                isClosed(version));
    }

    private static String name(JsonNode version) {
        return version.path("name").asText().strip();
    }

    private static boolean isClosed(JsonNode version) {
        return version.path("status").asText().equals("closed");
    }

    /** The id under which a version is stored. */
    String own(String id) {
        return namesakes.getOrDefault(id, id);
    }

    /** The stored id of an issue's target version, if it has one. */
    List<String> target(JsonNode issue) {
        String id = Json.text(issue.at("/fixed_version/id"));
        return id == null ? List.of() : List.of(own(id));
    }
}
