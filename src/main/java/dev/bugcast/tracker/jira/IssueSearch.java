package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.TrackerException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** What Cloud and Data Center do differently when issues are read. */
sealed interface IssueSearch permits CloudSearch, DataCenterSearch {

    /** Every match, at least once. None is kept. */
    void forEach(String jql, List<String> fields, Consumer<JsonNode> each);

    /** The ids of every match. */
    default Set<Long> ids(String jql) {
        Set<Long> ids = new TreeSet<>();
        forEach(jql, List.of("id"), issue -> ids.add(id(issue)));
        return ids;
    }

    /** Whether the matches are known to be exactly these ids, by a check that is much cheaper than listing them. */
    boolean stillMatches(String jql, Set<Long> ids);

    /** Which of these few issues match, with the index brought up to date for them where Jira can. */
    Set<Long> matching(String jql, List<Long> ids);

    /**
     * The issues that could be read at once, with their changelogs. Some may be left out, and their lists cut short.
     */
    List<JsonNode> fetch(List<Long> ids, List<String> fields);

    /** The most ids for one {@link #fetch}. */
    int batchSize();

    /** Those of these issues that the account cannot see, and that are not known to be deleted. */
    Set<Long> hiddenAmong(Set<Long> ids);

    /** The whole changelog of a fetched issue. */
    List<JsonNode> changelog(JsonNode issue);

    /** The first few matches of JQL that has its own order. */
    List<JsonNode> first(String jql, int count, List<String> fields);

    long count(String jql);

    /** Jira's objections to a query; none when it is sound. */
    List<String> objections(String jql);

    /** A search's body, as far as both flavours agree on it. */
    static ObjectNode request(String jql, List<String> fields, int pageSize) {
        return Json.object().put("jql", jql).put("maxResults", pageSize).set("fields", Json.array(fields));
    }

    static long id(JsonNode issue) {
        long id = issue.path("id").asLong(-1);
        if (id < 0) {
            throw new TrackerException("Jira sent an issue without an id.");
        }
        return id;
    }

    static void checkSize(long matches) {
        if (matches > IssueSource.MOST_ISSUES) {
            throw new TrackerException(IssueSource.PAST_THE_LIMIT + " Narrow them with the jql setting.");
        }
    }
}
