package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Reads Jira Data Center, where searches page by offset and an edit between two pages can shift an issue out of both.
 */
record DataCenterSearch(Api api) implements IssueSearch {
    private static final String SEARCH = "/search";
    private static final int LARGEST_PAGE = 1000;

    /** Changed issues are already among the ids, so a deletion shows in the total, and an import in the newest id. */
    @Override
    public boolean stillMatches(String jql, Set<Long> ids) {
        JsonNode page = page(jql + " ORDER BY id DESC", List.of("id"), 1);
        return total(page) == ids.size()
                && issues(page).stream().map(IssueSearch::id).allMatch(ids::contains);
    }

    @Override
    public Set<Long> matching(String jql, List<Long> ids) {
        return ids(jql + " AND " + Jql.ids(ids));
    }

    @Override
    public List<JsonNode> fetch(List<Long> ids, List<String> fields) {
        // Validation would refuse the whole list for one issue that has just been deleted.
        ObjectNode request = IssueSearch.request(Jql.ids(ids) + " ORDER BY id ASC", fields, ids.size())
                .put("validateQuery", false);
        request.putArray("expand").add("changelog");
        List<JsonNode> fetched = new ArrayList<>();
        byOffset(request, fetched::add);
        return fetched;
    }

    /** Smaller than on Cloud, since each issue brings its whole changelog and every comment. */
    @Override
    public int batchSize() {
        return 50;
    }

    /** A hidden issue gets 403, and a deleted one 404. */
    @Override
    public Set<Long> hiddenAmong(Set<Long> ids) {
        return ids.stream()
                .filter(id -> Refusals.unless(() -> api.find("/issue/" + id + "?fields=updated"), 403)
                        .isEmpty())
                .collect(Collectors.toSet());
    }

    @Override
    public List<JsonNode> changelog(JsonNode issue) {
        JsonNode changelog = issue.path("changelog");
        if (changelog.path("total").asInt(Integer.MAX_VALUE)
                > changelog.path("histories").size()) {
            changelog = api.get("/issue/" + IssueSearch.id(issue) + "?fields=updated&expand=changelog")
                    .path("changelog");
        }
        return Json.items(changelog.path("histories"));
    }

    @Override
    public List<JsonNode> first(String jql, int count, List<String> fields) {
        return issues(page(jql, fields, count));
    }

    @Override
    public long count(String jql) {
        return total(page(jql, List.of("id"), 0));
    }

    @Override
    public List<String> objections(String jql) {
        try {
            count(jql);
            return List.of();
        } catch (TrackerException.Rejected e) {
            if (e.status() != 400) {
                throw e;
            }
            return List.of(String.valueOf(e.getMessage()).replaceFirst(".*\\(400\\)\\. ", ""));
        }
    }

    /**
     * Each page starts after the last id of the one before, which no edit can shift and which never meets the search's
     * result window. Where Jira refuses that, or it misses issues as it may across projects, offsets fill in.
     */
    @Override
    public void forEach(String jql, List<String> fields, Consumer<JsonNode> each) {
        Set<Long> seen = new TreeSet<>();
        Consumer<JsonNode> once = issue -> {
            if (seen.add(IssueSearch.id(issue))) {
                each.accept(issue);
            }
        };
        JsonNode page = page(jql + " ORDER BY id ASC", fields, LARGEST_PAGE);
        long expected = total(page);
        issues(page).forEach(once);
        for (int before = 0; seen.size() > before && issues(page).size() < total(page); ) {
            before = seen.size();
            long last = IssueSearch.id(issues(page).get(issues(page).size() - 1));
            try {
                page = page(jql + " AND id > " + last + " ORDER BY id ASC", fields, LARGEST_PAGE);
            } catch (TrackerException.Rejected e) {
                break;
            }
            issues(page).forEach(once);
            IssueSearch.checkSize(seen.size());
        }
        if (seen.size() < expected && seen.size() < count(jql)) {
            byOffset(IssueSearch.request(jql + " ORDER BY id ASC", fields, LARGEST_PAGE), once);
            if (seen.size() < Math.min(expected, count(jql))) {
                throw new TrackerException("Jira's search listed only " + seen.size() + " of " + expected
                        + " issues. Its index may need rebuilding.");
            }
        }
    }

    private JsonNode page(String jql, List<String> fields, int size) {
        return api.query(SEARCH, IssueSearch.request(jql, fields, size));
    }

    private void byOffset(ObjectNode request, Consumer<JsonNode> each) {
        for (int offset = 0; ; ) {
            JsonNode page = api.query(SEARCH, request.put("startAt", offset));
            issues(page).forEach(each);
            offset += issues(page).size();
            if (issues(page).isEmpty() || offset >= total(page)) {
                return;
            }
        }
    }

    private static List<JsonNode> issues(JsonNode page) {
        return Api.list(page, SEARCH, "issues");
    }

    private static long total(JsonNode page) {
        if (!page.path("total").isNumber()) {
            throw new TrackerException("Jira's search answered without a total.");
        }
        IssueSearch.checkSize(page.path("total").asLong());
        return page.path("total").asLong();
    }
}
