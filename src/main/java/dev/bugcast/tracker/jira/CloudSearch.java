package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.Batches;
import dev.bugcast.tracker.TrackerException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Reads Jira Cloud: searches page by token, and whole issues come from the bulk fetch, which bypasses the lagging
 * index.
 */
record CloudSearch(Api api) implements IssueSearch {
    private static final String SEARCH = "/search/jql";
    private static final int LARGEST_PAGE = 5000;
    private static final int MOST_PAGES = 20_000;

    /**
     * The lengths at which sites are reported to truncate an inline changelog. Its total may count only the page, so a
     * changelog of such a length is fetched in full.
     */
    private static final Set<Integer> CHANGELOG_CAPS = Set.of(20, 40, 100);

    @Override
    public void forEach(String jql, List<String> fields, Consumer<JsonNode> each) {
        walk(IssueSearch.request(jql + " ORDER BY id ASC", fields, LARGEST_PAGE), each);
    }

    /** Cloud's count is only an estimate, and its list of ids is cheap. */
    @Override
    public boolean stillMatches(String jql, Set<Long> ids) {
        return false;
    }

    @Override
    public Set<Long> matching(String jql, List<Long> ids) {
        Set<Long> found = new TreeSet<>();
        ObjectNode request = IssueSearch.request(jql + " AND " + Jql.ids(ids), List.of("id"), LARGEST_PAGE);
        walk(request.set("reconcileIssues", Json.array(ids)), issue -> found.add(IssueSearch.id(issue)));
        return found;
    }

    @Override
    public List<JsonNode> fetch(List<Long> ids, List<String> fields) {
        ObjectNode request = Json.object();
        ArrayNode wanted = request.putArray("issueIdsOrKeys");
        ids.forEach(id -> wanted.add(id.toString()));
        request.set("fields", Json.array(fields));
        request.putArray("expand").add("changelog");
        return Json.items(api.query("/issue/bulkfetch", request).path("issues"));
    }

    @Override
    public int batchSize() {
        return 100;
    }

    /** Cloud answers alike for an issue that is hidden and one that is deleted. */
    @Override
    public Set<Long> hiddenAmong(Set<Long> ids) {
        Set<Long> hidden = new TreeSet<>(ids);
        for (List<Long> batch : Batches.of(List.copyOf(ids), batchSize())) {
            fetch(batch, List.of("updated")).forEach(issue -> hidden.remove(IssueSearch.id(issue)));
        }
        return hidden;
    }

    @Override
    public List<JsonNode> changelog(JsonNode issue) {
        JsonNode changelog = issue.path("changelog");
        List<JsonNode> recent = Json.items(changelog.path("histories"));
        return changelog.path("total").asInt(Integer.MAX_VALUE) <= recent.size()
                        && !CHANGELOG_CAPS.contains(recent.size())
                ? recent
                : api.all("/issue/" + IssueSearch.id(issue) + "/changelog", "values");
    }

    @Override
    public List<JsonNode> first(String jql, int count, List<String> fields) {
        return Api.list(api.query(SEARCH, IssueSearch.request(jql, fields, count)), SEARCH, "issues");
    }

    @Override
    public long count(String jql) {
        return api.query("/search/approximate-count", Json.object().put("jql", jql))
                .path("count")
                .asLong();
    }

    /** A Cloud search for an unknown field or value can answer 200 with no issues, so the parser is asked instead. */
    @Override
    public List<String> objections(String jql) {
        JsonNode parsed =
                api.query("/jql/parse?validation=strict", Json.object().set("queries", Json.array(List.of(jql))));
        return Json.texts(parsed.path("queries").path(0).path("errors"));
    }

    /** A token that has gone stale or comes round again starts the walk over, once. */
    private void walk(ObjectNode request, Consumer<JsonNode> each) {
        for (int attempt = 0; attempt < 2; attempt++) {
            if (walkedToTheEnd(request.deepCopy(), each)) {
                return;
            }
        }
        throw new TrackerException("Jira's search lost its place twice, so the list of issues is incomplete.");
    }

    private boolean walkedToTheEnd(ObjectNode request, Consumer<JsonNode> each) {
        Set<String> tokens = new HashSet<>();
        long received = 0;
        while (tokens.size() < MOST_PAGES) {
            JsonNode page;
            try {
                page = api.query(SEARCH, request);
            } catch (TrackerException.Rejected e) {
                if (e.status() != 400 || tokens.isEmpty()) {
                    throw e;
                }
                return false;
            }
            List<JsonNode> issues = Api.list(page, SEARCH, "issues");
            received += issues.size();
            IssueSearch.checkSize(received);
            issues.forEach(each);
            String token = Json.text(page.path("nextPageToken"));
            if (token == null || page.path("isLast").asBoolean()) {
                return page.path("isLast").asBoolean(true);
            }
            if (!tokens.add(token)) {
                return false;
            }
            request.put("nextPageToken", token);
        }
        return false;
    }
}
