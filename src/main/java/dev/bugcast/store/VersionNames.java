package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Version;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A project's versions by id, with the names that they have had.
 *
 * @param formerNames by id, oldest first
 */
public record VersionNames(Map<String, Version> byId, Map<String, List<String>> formerNames) {

    /** With the id of the version before it, this stands for the id of a release by date that has no version yet. */
    public static final String AFTER = "after:";

    static VersionNames read(JsonNode json) {
        Map<String, Version> versions = new LinkedHashMap<>();
        Map<String, List<String>> formerNames = new LinkedHashMap<>();
        json.forEachEntry((id, version) -> {
            versions.put(
                    id,
                    new Version(
                            version.path("name").asText(),
                            Json.date(version.path("date")),
                            version.path("released").asBoolean(),
                            version.path("archived").asBoolean()));
            formerNames.put(id, Json.texts(version.path("formerNames")));
        });
        return new VersionNames(versions, formerNames);
    }

    JsonNode toJson() {
        ObjectNode json = Json.object();
        byId.forEach((id, version) -> json.putObject(id)
                .put("name", version.name())
                .put("date", Objects.toString(version.releaseDate(), null))
                .put("released", version.released())
                .put("archived", version.archived())
                .set("formerNames", Json.array(former(id))));
        return json;
    }

    /** The new name under the old one, for each version that these rename. */
    Map<String, String> renamedIn(Map<String, Version> now) {
        Map<String, String> renamed = new TreeMap<>();
        now.forEach((id, version) -> oldName(id, version).ifPresent(old -> renamed.put(old, version.name())));
        return renamed;
    }

    VersionNames then(Map<String, Version> now) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        now.forEach((id, version) -> names.put(
                id,
                Stream.concat(former(id).stream(), oldName(id, version).stream())
                        .distinct()
                        .toList()));
        return new VersionNames(now, names);
    }

    private Optional<String> oldName(String id, Version now) {
        return Optional.ofNullable(byId.get(id)).map(Version::name).filter(old -> !old.equals(now.name()));
    }

    public Optional<String> idOf(String name) {
        return byId.entrySet().stream()
                .filter(entry -> entry.getValue().name().equals(name))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The version that had a name first, even if another has it now. */
    public Optional<String> firstHolder(String name) {
        return byId.keySet().stream()
                .filter(id -> former(id).contains(name))
                .findFirst()
                .or(() -> idOf(name));
    }

    /** What a setting means by a name: the version that has it, or else the one that had it. */
    public String current(String name) {
        return byId.values().stream().anyMatch(version -> version.name().equalsIgnoreCase(name))
                ? name
                : byId.entrySet().stream()
                        .filter(entry -> former(entry.getKey()).stream().anyMatch(name::equalsIgnoreCase))
                        .map(entry -> entry.getValue().name())
                        .findFirst()
                        .orElse(name);
    }

    public List<String> former(String id) {
        return formerNames.getOrDefault(id, List.of());
    }
}
