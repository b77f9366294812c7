package dev.bugcast.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Version;
import dev.bugcast.history.WorkTypes;
import dev.bugcast.store.IssueStore;
import dev.bugcast.tracker.internal.JsonLists;
import dev.bugcast.tracker.internal.sync.WorkSync;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists a project's work with one search: all that is open and planned, and what was finished since the last sync. */
record WorkList(Site site, String project, Settings settings, Map<String, Version> versions) {
    private static final Logger LOG = LoggerFactory.getLogger(WorkList.class);
    private static final List<String> FIELDS = List.of(
            "project",
            "issuetype",
            "labels",
            "created",
            "updated",
            "resolution",
            "resolutiondate",
            "status",
            "fixVersions");

    /** Returns the ids to drop. Where Jira refuses the search, the bugs still get their forecast, and {@code state} does not tell of work. */
    Set<Long> stage(IssueStore store, ObjectNode state) {
        NavigableMap<String, Version> awaited = WorkSync.awaited(versions, site.now());
        WorkSync work = new WorkSync(store, site.config().url() + " " + types(), awaited::containsKey, site.now());
        Optional<Instant> since = work.changedSince();
        try {
            String jql = jql(awaited.values(), since.orElse(work.finishedSince()));
            site.search().forEach(jql, FIELDS, issue -> work.take(item(issue, true)));
            // The index can drop an issue for a while, which must not pass for finished work.
            for (long id : work.openAndUnlisted()) {
                work.drop(id);
                site.api()
                        .findIssue("/issue/" + id + "?fields=" + String.join(",", FIELDS))
                        .ifPresent(issue -> work.take(item(issue, false)));
            }
        } catch (JiraException.Rejected e) {
            LOG.warn("{}: its planned work cannot be read. {}", project, e.getMessage());
            state.put(IssueStore.WORK_REFUSED, true);
            return store.stamps(Issue.Role.WORK).keySet();
        }
        return work.finish(since.isEmpty(), state);
    }

    private String types() {
        List<String> named = settings.meanings().work().names();
        return "issuetype not in " + Jql.list(settings.issueTypes())
                + (named.isEmpty() ? "" : " AND issuetype in " + Jql.list(named));
    }

    private String jql(Collection<Version> awaited, Instant since) {
        String finished = "(resolution is not EMPTY OR statusCategory = Done) AND updated >= " + site.jqlMoment(since);
        String open = "resolution is EMPTY AND fixVersion in "
                + Jql.list(awaited.stream().map(Version::name).toList());
        return Jql.project(project) + " AND " + types() + " AND ((" + finished + ")"
                + (awaited.isEmpty() ? "" : " OR (" + open + ")") + ")";
    }

    /** The search has matched the named types already, which it knows in every language. */
    private WorkSync.Item item(JsonNode issue, boolean searched) {
        String key = issue.path("key").asText();
        JsonNode fields = issue.path("fields");
        JsonNode type = fields.path("issuetype");
        WorkTypes wanted = settings.meanings().work();
        boolean included = wanted.include(type.path("name").asText(), List.of());
        boolean standard =
                !type.path("subtask").asBoolean() && type.path("hierarchyLevel").asInt() == 0 && !isEpic(type);
        boolean ofItsType = wanted.names().isEmpty() ? standard && included : searched || included;
        // A workflow can finish an issue and set no resolution.
        String finished = fields.hasNonNull("resolutiondate") ? "resolutiondate" : "updated";
        boolean done = fields.hasNonNull("resolution") || Issues.isDone(fields);
        return new WorkSync.Item(
                IssueSearch.id(issue),
                key,
                ofItsType
                        && Issues.projectOf(issue).equals(project)
                        && !Json.texts(fields.path("labels")).contains(Issues.LABEL),
                Timestamps.parse(fields.path("created"), key),
                done ? Timestamps.parse(fields.path(finished), key) : null,
                JsonLists.each(Json.items(fields.path("fixVersions")), "id"));
    }

    /** Data Center gives no level, but an epic keeps its icon or its description under any name. */
    private static boolean isEpic(JsonNode type) {
        return !type.has("hierarchyLevel")
                && (type.path("iconUrl").asText().matches(".*/(ico_)?epic\\.\\w+")
                        || type.path("description").asText().matches(".*(big user story|gh\\.issue\\.epic).*"));
    }
}
