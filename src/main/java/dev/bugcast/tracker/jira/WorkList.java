package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.WorkTypes;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.store.IssueStore;
import dev.bugcast.sync.WorkSync;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.TrackerException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists a project's issues other than bugs with one search: all that are open and planned, and what was finished since
 * the last sync. Where the settings name the types of work, the open ones of other types take a second.
 */
record WorkList(Site site, String project, Settings settings, IssueReader reader, Map<String, Version> versions) {
    private static final Logger LOG = LoggerFactory.getLogger(WorkList.class);
    private static final List<String> FIELDS =
            List.of("project", "created", "updated", "resolutiondate", "fixVersions");

    /**
     * Returns the ids to drop. Where Jira refuses the search, the bugs still get their forecast, and {@code state} does not
     * tell of work.
     */
    Set<Long> stage(IssueStore store, ObjectNode state) {
        NavigableMap<String, Version> awaited = WorkSync.awaited(versions, site.now());
        List<String> named = settings.meanings().work().names();
        String notBugs = Jql.project(project) + " AND issuetype not in " + Jql.list(settings.issueTypes());
        String ofWork = notBugs + (named.isEmpty() ? "" : " AND issuetype in " + Jql.list(named));
        List<String> fields = Stream.concat(FIELDS.stream(), reader.fieldsOfFacts().stream())
                .distinct()
                .toList();
        WorkSync work =
                new WorkSync(store, site.config().url() + " " + ofWork + fields, awaited::containsKey, site.now());
        Optional<Instant> since = work.changedSince();
        String finished = "(resolution is not EMPTY OR statusCategory = Done) AND updated >= "
                + site.jqlMoment(since.orElse(work.finishedSince()));
        String open = "(resolution is EMPTY OR statusCategory != Done) AND fixVersion in "
                + Jql.list(awaited.values().stream().map(Version::name).toList());
        try {
            String jql = ofWork + " AND ((" + finished + ")" + (awaited.isEmpty() ? "" : " OR (" + open + ")") + ")";
            site.search().forEach(jql, fields, issue -> work.take(item(issue, true)));
            if (!named.isEmpty() && !awaited.isEmpty()) {
                String others = notBugs + " AND issuetype not in " + Jql.list(named) + " AND " + open;
                site.search().forEach(others, fields, issue -> work.take(item(issue, false)));
            }
            // The index can drop an issue for a while, which must not pass for finished work.
            for (long id : work.openAndUnlisted()) {
                work.drop(id);
                site.api()
                        .findIssue("/issue/" + id + "?fields=" + String.join(",", fields))
                        .filter(issue -> !settings.bugTypes()
                                .includeType(issue.at("/fields/issuetype/name").asText()))
                        .ifPresent(issue -> work.take(item(issue, false)));
            }
        } catch (TrackerException.Rejected e) {
            LOG.warn("{}: its planned work cannot be read. {}", project, e.getMessage());
            state.put(IssueStore.WORK_REFUSED, true);
            return store.stamps(Issue.Role.WORK).keySet();
        }
        return work.finish(since.isEmpty(), state);
    }

    /** @param matched whether a search has matched the named types already, which it knows in every language */
    private WorkSync.Item item(JsonNode issue, boolean matched) {
        String key = issue.path("key").asText();
        JsonNode fields = issue.path("fields");
        JsonNode type = fields.path("issuetype");
        IssueFacts facts = reader.facts(fields);
        WorkTypes wanted = settings.meanings().work();
        boolean included = wanted.include(facts.type(), List.of());
        boolean standard =
                !type.path("subtask").asBoolean() && type.path("hierarchyLevel").asInt() == 0 && !isEpic(type);
        boolean isWork = wanted.names().isEmpty() ? standard && included : matched || included;
        boolean isTheTeams =
                Issues.projectOf(issue).equals(project) && !facts.labels().contains(Issues.LABEL);
        // A workflow can finish an issue and set no resolution.
        Triage triage = facts.triage(() -> IssueReader.resolutionDate(fields, key)
                        .orElseGet(() -> Timestamps.parse(fields.path("updated"), key)))
                .withVersions(List.of(), JsonLists.each(Json.items(fields.path("fixVersions")), "id"));
        Issue.Role role = isWork ? Issue.Role.WORK : Issue.Role.OTHER;
        return new WorkSync.Item(
                IssueSearch.id(issue),
                key,
                facts.type(),
                isTheTeams ? role : null,
                Timestamps.parse(fields.path("created"), key),
                triage);
    }

    /** Data Center gives no level, but an epic keeps its icon or its description under any name. */
    private static boolean isEpic(JsonNode type) {
        return !type.has("hierarchyLevel")
                && (type.path("iconUrl").asText().matches(".*/(ico_)?epic\\.\\w+")
                        || type.path("description").asText().matches(".*(big user story|gh\\.issue\\.epic).*"));
    }
}
