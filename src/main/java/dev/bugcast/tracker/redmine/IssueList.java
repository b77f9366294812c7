package dev.bugcast.tracker.redmine;

import dev.bugcast.Digest;
import dev.bugcast.config.Meanings;
import dev.bugcast.history.Issue;
import dev.bugcast.tracker.Batches;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.http.Request;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A project's issues of some trackers. A list has no journals, so each issue that changed is read on its own. */
record IssueList(
        RedmineApi api,
        RedmineProject project,
        Catalogue names,
        TimeEntries time,
        int generation,
        Issue.Role role,
        List<String> trackerIds)
        implements IssueSource.Searchable {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 3;

    private static final int BATCH_SIZE = 25;

    @Override
    public String query() {
        return project.filter() + "&tracker_id=" + Request.encode(String.join("|", trackerIds));
    }

    @Override
    public String fingerprint() {
        Meanings meanings = names.settings().meanings();
        List<Object> inputs = Arrays.asList(
                READER_VERSION,
                api.config().url(),
                api.account().path("id"),
                names.severityField(),
                meanings.namesSeverityField(),
                names.severities().isEmpty(),
                names.versionField(),
                generation);
        Map<String, String> namesakes = names.versions().namesakes();
        return Digest.of(inputs.toString()
                + (namesakes.isEmpty() ? "" : namesakes)
                + (names.productionField() == null ? "" : meanings.production()));
    }

    @Override
    public String unmarked(long id) {
        return time.on(id).isEmpty() ? "" : Digest.of(time.on(id).toString());
    }

    @Override
    public void checkSize() {
        IssueSource.checkLimit(
                api.countIssues(query()),
                "Name fewer trackers in " + (role == Issue.Role.BUG ? "issueTypes." : "effortTypes."));
    }

    @Override
    public Map<Long, Instant> updatedSince(@Nullable Instant moment) {
        Map<Long, Instant> updated = new HashMap<>();
        String since = moment == null ? "" : "&updated_on=" + RedmineApi.since(moment);
        api.issues(
                query() + since,
                issue -> updated.put(RequiredJson.number(issue, "id"), RequiredJson.moment(issue, "updated_on")));
        return updated;
    }

    /** Changed bugs are already among the ids, so one that was deleted or moved shows in the total. */
    @Override
    public boolean stillMatches(Set<Long> ids) {
        return api.countIssues(query()) == ids.size();
    }

    @Override
    public Set<Long> ids() {
        return new TreeSet<>(updatedSince(null).keySet());
    }

    /** A list comes straight from the database, and pages by id, so it misses nothing. */
    @Override
    public Set<Long> stillThere(Set<Long> missed) {
        return Set.of();
    }

    @Override
    public List<Read> read(List<Long> ids) {
        return ids.stream()
                .flatMap(id -> api.issue(id.toString()).stream())
                .filter(issue -> project.holds(issue)
                        && trackerIds.contains(issue.at("/tracker/id").asText()))
                .map(issue -> new Read(
                        RequiredJson.number(issue, "id"),
                        RequiredJson.moment(issue, "updated_on"),
                        new BugReader(api, names, issue)
                                .read(role, time.on(issue.path("id").asLong()))))
                .toList();
    }

    @Override
    public List<List<Long>> batches(List<Long> ids) {
        return Batches.of(ids, BATCH_SIZE);
    }
}
