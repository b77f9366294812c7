package dev.bugcast.tracker.github;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The issue types that a repository uses. Renaming one marks no issue as updated, and only some tokens may list them,
 * so each is watched through one issue that has it.
 *
 * Its fields are stored with the sync's state.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class IssueTypes {
    /** By the type's id. */
    private final NavigableMap<String, Sample> samples = new TreeMap<>();

    private int generation;

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    private record Sample(String name, String issue) {}

    List<String> names() {
        return samples.values().stream().map(Sample::name).toList();
    }

    /** The first issue of a type is the least likely to change. */
    void note(JsonNode issue) {
        if (issue.at("/type/id").isNumber() && !issue.has("pull_request")) {
            Sample sample = new Sample(
                    issue.at("/type/name").asText(), issue.path("number").asText());
            samples.putIfAbsent(issue.at("/type/id").asText(), sample);
        }
    }

    /** Rises when a sample no longer shows its type's name. All issues are then read again, which finds new samples. */
    int generation(Repository repository) {
        if (!samples.values().stream()
                .allMatch(sample -> repository
                        .issue(sample.issue())
                        .filter(issue -> issue.at("/type/name").asText().equals(sample.name()))
                        .isPresent())) {
            generation++;
            samples.clear();
        }
        return generation;
    }
}
