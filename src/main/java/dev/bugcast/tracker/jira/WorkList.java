package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.WorkTypes;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.WorkSource;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists a project's issues other than bugs with one search: all that are open and planned, and what was finished since
 * the last sync. Where the settings name the types of work, the open ones of other types take a second.
 */
final class WorkList implements WorkSource {
    private static final Logger LOG = LoggerFactory.getLogger(WorkList.class);
    private static final List<String> FIELDS =
            List.of("project", "created", "updated", "resolutiondate", "fixVersions");

    private final Site site;
    private final String project;
    private final Settings settings;
    private final IssueReader reader;
    private final Map<String, Version> awaited;
    private final List<String> named;
    private final List<String> fields;
    private final Set<Long> gone = new HashSet<>();

    WorkList(Site site, String project, Settings settings, IssueReader reader, Map<String, Version> awaited) {
        this.site = site;
        this.project = project;
        this.settings = settings;
        this.reader = reader;
        this.awaited = awaited;
        this.named = settings.meanings().work().names();
        this.fields = Stream.concat(FIELDS.stream(), reader.fieldsOfFacts().stream())
                .distinct()
                .toList();
    }

    @Override
    public String fingerprint() {
        return WorkSource.digest(
                site.config().url() + " " + ofWork() + fields + new NonBugTypes(settings).effortFingerprint());
    }

    @Override
    public boolean isAwaited(String versionId) {
        return awaited.containsKey(versionId);
    }

    private String notBugs() {
        return Jql.project(project) + " AND issuetype not in " + Jql.list(settings.issueTypes());
    }

    private String ofWork() {
        return notBugs() + (named.isEmpty() ? "" : " AND issuetype in " + Jql.list(named));
    }

    @Override
    public Listed list(Optional<Instant> changedSince, Instant finishedSince, Set<Long> openIds, Consumer<Item> each) {
        String finished = "(resolution is not EMPTY OR statusCategory = Done) AND updated >= "
                + site.jqlMoment(changedSince.orElse(finishedSince));
        String open = "(resolution is EMPTY OR statusCategory != Done) AND fixVersion in "
                + Jql.list(awaited.values().stream().map(Version::name).toList());
        Set<Long> unlisted = new TreeSet<>(openIds);
        Consumer<Item> take = each.andThen(item -> unlisted.remove(item.id()));
        try {
            String jql = ofWork() + " AND ((" + finished + ")" + (awaited.isEmpty() ? "" : " OR (" + open + ")") + ")";
            site.search().forEach(jql, fields, issue -> take.accept(item(issue, true)));
            if (!named.isEmpty() && !awaited.isEmpty()) {
                String others = notBugs() + " AND issuetype not in " + Jql.list(named) + " AND " + open;
                site.search().forEach(others, fields, issue -> take.accept(item(issue, false)));
            }
            // The index can drop an issue for a while, which must not pass for finished work.
            unlisted.forEach(id -> find(id).ifPresentOrElse(each, () -> gone.add(id)));
        } catch (TrackerException.Rejected e) {
            LOG.warn("{}: its planned work cannot be read. {}", project, e.getMessage());
            return Listed.REFUSED;
        }
        return changedSince.isEmpty() ? Listed.ALL : Listed.CHANGES;
    }

    @Override
    public Set<Long> gone() {
        return gone;
    }

    private Optional<Item> find(long id) {
        return site.api()
                .findIssue("/issue/" + id + "?fields=" + String.join(",", fields) + "," + Issues.ARCHIVED)
                .filter(issue -> !reader.isArchived(issue))
                .filter(issue -> !settings.bugTypes()
                        .includeType(issue.at("/fields/issuetype/name").asText()))
                .map(issue -> item(issue, false));
    }

    /** @param matched whether a search has matched the named types already, which it knows in every language */
    private Item item(JsonNode issue, boolean matched) {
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
        boolean isEffort = new NonBugTypes(settings).isEffort(facts.type(), List.of());
        Issue.Role role = isWork && !isEffort ? Issue.Role.WORK : Issue.Role.OTHER;
        return new Item(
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
