package dev.bugcast.github.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The issue types that a repository uses. Renaming one marks no issue as updated, and only some tokens may list them, so each is
 * watched through one issue that has it.
 */
final class IssueTypes {
    private final Map<String, Sample> byId = new TreeMap<>();
    private int generation;

    private record Sample(String name, String issue) {}

    static IssueTypes read(JsonNode json) {
        IssueTypes types = new IssueTypes();
        types.generation = json.path("generation").asInt();
        json.path("samples")
                .forEachEntry((id, sample) -> types.byId.put(
                        id, new Sample(sample.path(0).asText(), sample.path(1).asText())));
        return types;
    }

    JsonNode toJson() {
        ObjectNode json = Json.object().put("generation", generation);
        byId.forEach((id, sample) -> json.withObjectProperty("samples")
                .putArray(id)
                .add(sample.name())
                .add(sample.issue()));
        return json;
    }

    List<String> names() {
        return byId.values().stream().map(Sample::name).toList();
    }

    /** The first issue of a type is the least likely to change. */
    void note(JsonNode issue) {
        if (issue.at("/type/id").isNumber() && !issue.has("pull_request")) {
            byId.putIfAbsent(
                    issue.at("/type/id").asText(),
                    new Sample(
                            issue.at("/type/name").asText(),
                            issue.path("number").asText()));
        }
    }

    /** Rises when a sample no longer shows its type's name. All issues are then read again, which finds new samples. */
    int generation(Repository repository) {
        if (!byId.values().stream()
                .allMatch(sample -> repository
                        .issue(sample.issue())
                        .filter(issue -> issue.at("/type/name").asText().equals(sample.name()))
                        .isPresent())) {
            generation++;
            byId.clear();
        }
        return generation;
    }
}
