package dev.bugcast.tracker.jira;

import dev.bugcast.history.Issue;
import dev.bugcast.tracker.Batches;
import dev.bugcast.tracker.IssueSource;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The issues that a piece of JQL matches.
 *
 * @param project the project that every issue must belong to; null for any
 * @param types where the JQL asks only for a project and types, those types; otherwise none
 */
record JqlSource(
        Site site,
        IssueReader reader,
        Issue.Role role,
        String fingerprint,
        String query,
        @Nullable String project,
        List<String> types)
        implements IssueSource.Searchable {
    private static final int MOST_RECONCILED = 50;

    @Override
    public void checkSize() {
        IssueSearch.checkSize(site.search().count(query));
    }

    @Override
    public Map<Long, Instant> updatedSince(@Nullable Instant moment) {
        Map<Long, Instant> updated = new HashMap<>();
        String since = moment == null ? "" : " AND updated >= " + site.jqlMoment(moment);
        site.search().forEach(query + since, List.of("updated"), issue -> {
            String key = issue.path("key").asText();
            updated.put(IssueSearch.id(issue), Timestamps.parse(issue.at("/fields/updated"), key));
        });
        return updated;
    }

    /** An issue can leave a user's JQL, and another enter it, with neither being updated. */
    @Override
    public boolean stillMatches(Set<Long> ids) {
        return !types.isEmpty() && site.search().stillMatches(query, ids);
    }

    @Override
    public Set<Long> ids() {
        return site.search().ids(query);
    }

    /**
     * The index lags and can drop an issue for a while, so a missed search proves nothing. Each one is asked for by id.
     */
    @Override
    public Set<Long> stillThere(Set<Long> vanished) {
        Set<Long> there = new TreeSet<>();
        for (List<Long> batch : Batches.of(List.copyOf(vanished), MOST_RECONCILED)) {
            List<Long> doubtful = new ArrayList<>();
            for (Read read : read(batch)) {
                (types.stream().anyMatch(read.issue().type()::equalsIgnoreCase) ? there : doubtful).add(read.id());
            }
            if (!doubtful.isEmpty()) {
                there.addAll(site.search().matching(query, doubtful));
            }
            // Only the index can run a user's JQL. Where it has lost an issue altogether, its silence says nothing.
            if (!doubtful.isEmpty() && types.isEmpty()) {
                Set<Long> indexed = site.search().matching(Jql.ids(doubtful), doubtful);
                doubtful.stream().filter(id -> !indexed.contains(id)).forEach(there::add);
            }
        }
        return there;
    }

    @Override
    public List<Read> read(List<Long> ids) {
        return reader.read(ids, role, project);
    }

    @Override
    public List<List<Long>> batches(List<Long> ids) {
        return Batches.of(ids, site.search().batchSize());
    }
}
