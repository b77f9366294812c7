package dev.bugcast.tracker.github;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.tracker.RequiredJson;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What must be known of all of a repository's issues, bugs or not, to tell from one count that none has been deleted or
 * transferred. Neither leaves a trace in any list.
 *
 * Its fields are stored with the sync's state.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class IssueIndex {
    /** A label, a milestone, an assignee and the closing. */
    private static final int USUAL_EVENTS = 4;

    private final NavigableSet<Long> numbers = new TreeSet<>();
    private final NavigableMap<Long, String> forecastIssues = new TreeMap<>();

    /** The options in use, by the name of each issue field that holds a severity. */
    private final NavigableMap<String, NavigableSet<String>> severityFields = new TreeMap<>();

    /** How many more issues the search counted than were listed, since it may always hide or add a few. */
    private long surplus;

    /** The comments and, by a guess, the events of the whole repository. */
    private long records;

    /** Takes an issue or a pull request. A forecast issue comes with the memo in its description. */
    void add(JsonNode item, Optional<JsonNode> memo) {
        long number = RequiredJson.number(item, "number");
        if (item.has("pull_request") || numbers.add(number)) {
            records += item.path("comments").asLong() + USUAL_EVENTS;
        }
        Snapshot.severityFields(item)
                .forEach((field, option) -> severityFields
                        .computeIfAbsent(field, unused -> new TreeSet<>())
                        .add(option));
        memo.ifPresent(
                state -> forecastIssues.put(number, state.path("versionId").asText("")));
    }

    boolean agreesWith(long counted) {
        return counted == numbers.size() + surplus;
    }

    void align(long counted) {
        surplus = counted - numbers.size();
    }

    Map<String, NavigableSet<String>> severityFields() {
        return severityFields;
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
