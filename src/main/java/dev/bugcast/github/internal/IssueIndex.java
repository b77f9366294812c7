package dev.bugcast.github.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.internal.RequiredJson;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What must be known of all of a repository's issues, bugs or not, to tell from one count that none has been deleted or
 * transferred. Neither leaves a trace in any list.
 */
final class IssueIndex {
    /** A label, a milestone, an assignee and the closing. */
    private static final int USUAL_EVENTS = 4;

    private final Set<Long> numbers = new TreeSet<>();
    private final Map<Long, String> forecastIssues = new TreeMap<>();

    /** How many more issues the search counted than were listed, since it may always hide or add a few. */
    private long surplus;

    /** The comments and, by a guess, the events of the whole repository. */
    private long records;

    static IssueIndex read(JsonNode json) {
        IssueIndex index = new IssueIndex();
        json.path("numbers").forEach(number -> index.numbers.add(number.asLong()));
        json.path("forecastIssues")
                .forEachEntry(
                        (number, milestone) -> index.forecastIssues.put(Long.valueOf(number), milestone.asText()));
        index.surplus = json.path("surplus").asLong();
        index.records = json.path("records").asLong();
        return index;
    }

    JsonNode toJson() {
        ObjectNode json = Json.object().put("surplus", surplus).put("records", records);
        forecastIssues.forEach(
                (number, milestone) -> json.withObjectProperty("forecastIssues").put(number.toString(), milestone));
        return json.set("numbers", Json.array(numbers));
    }

    /** Takes an issue or a pull request. A forecast issue comes with the memo in its description. */
    void add(JsonNode item, Optional<JsonNode> memo) {
        long number = RequiredJson.number(item, "number");
        if (item.has("pull_request") || numbers.add(number)) {
            records += item.path("comments").asLong() + USUAL_EVENTS;
        }
        memo.ifPresent(
                state -> forecastIssues.put(number, state.path("versionId").asText("")));
    }

    boolean agreesWith(long counted) {
        return counted == numbers.size() + surplus;
    }

    void align(long counted) {
        surplus = counted - numbers.size();
    }

    /** Each with its milestone's number, or with empty text for a whole project. */
    Map<Long, String> forecastIssues() {
        return forecastIssues;
    }

    /** About how many requests the repository's lists of comments and events take. */
    long bulkRequests() {
        return 2 + records / GitHubApi.PAGE;
    }
}
