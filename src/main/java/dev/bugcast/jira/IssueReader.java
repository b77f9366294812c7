package dev.bugcast.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.JiraChangelog;
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.history.internal.triage.Rewind;
import dev.bugcast.history.internal.triage.SeverityLevel;
import dev.bugcast.tracker.internal.http.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads whole issues, follows up the lists that Jira cut short, and keeps none of their texts. */
final class IssueReader {
    private static final List<String> FIELDS = List.of(
            "project",
            "issuetype",
            "labels",
            "created",
            "updated",
            "reporter",
            "assignee",
            "resolution",
            "resolutiondate",
            "status",
            "versions",
            "fixVersions",
            "components",
            "comment",
            "worklog");

    private final Api api;
    private final IssueSearch search;
    private final String ownId;
    private final Fields.Field severity;
    private final List<String> secondSeverities;
    private final JiraChangelog.Marking marking;
    private final List<String> fields;
    private final Map<String, String> namesSeen = new ConcurrentHashMap<>();

    private final Map<String, Set<String>> originalNames = new ConcurrentHashMap<>();

    private final Set<String> versionsSeen = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> holders = new ConcurrentHashMap<>();

    /** An issue, with the facts that decide whether and when to keep it. */
    record Read(long id, String project, Instant updated, Issue issue) {}

    IssueReader(
            Api api,
            IssueSearch search,
            String ownId,
            Fields.Field severity,
            List<String> secondSeverities,
            JiraChangelog.Marking marking) {
        this.secondSeverities = secondSeverities;
        this.marking = marking;
        this.api = api;
        this.search = search;
        this.ownId = ownId;
        this.severity = severity;
        this.fields = Stream.of(FIELDS, List.of(severity.id(), marking.fieldId()), secondSeverities)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** An issue is left out only when Jira, asked for it by id, says that there is none or that it is hidden. */
    List<Read> read(List<Long> ids, Issue.Role role) {
        Map<Long, JsonNode> batch = new HashMap<>();
        search.fetch(ids, fields).forEach(issue -> batch.put(IssueSearch.id(issue), issue));
        Set<String> usual = batch.values().stream()
                .flatMap(issue -> issue.path("fields").propertyStream())
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(HashSet::new));
        // A field that no issue has is either hidden or failing for all. Asked for alone, a failing one is an error.
        if (api.cloud()
                && fields.stream()
                        .anyMatch(field -> !usual.contains(field)
                                && !field.equals("worklog")
                                && !secondSeverities.contains(field))) {
            batch.keySet().stream()
                    .findFirst()
                    .flatMap(id -> api.findIssue(aloneResource(id), () -> {}))
                    .ifPresent(issue -> issue.path("fields").fieldNames().forEachRemaining(usual::add));
        }
        List<Read> read = new ArrayList<>();
        for (long id : ids) {
            JsonNode issue = batch.get(id);
            try {
                // Cloud drops a field that failed to load, and still answers 200.
                read.add(parse(
                        issue != null && usual.stream().allMatch(issue.path("fields")::has)
                                ? issue
                                : api.get(aloneResource(id)),
                        role));
            } catch (JiraException.Rejected e) {
                if ((e.status() != 404 && e.status() != 403)
                        || api.findIssue("/issue/" + id + "?fields=updated", () -> {})
                                .isPresent()) {
                    throw e;
                }
            }
        }
        return read;
    }

    /** Only an admin may list a custom field's values, so a renamed one is noticed on an issue that has it. */
    void sample(JsonNode holdersBefore) {
        List<Long> ids = holdersBefore
                .valueStream()
                .map(JsonNode::asLong)
                .distinct()
                .limit(search.batchSize())
                .toList();
        if (!ids.isEmpty() && !severity.id().equals(Triage.PRIORITY)) {
            search.fetch(ids, List.of(severity.id())).forEach(this::noteNames);
        }
    }

    /** For each value of a custom severity, an issue that had it when it was last read. */
    JsonNode holders(JsonNode before) {
        ObjectNode all = before instanceof ObjectNode known ? known.deepCopy() : Json.object();
        holders.forEach(all::put);
        return all;
    }

    private void noteNames(JsonNode issue) {
        for (String field : List.of(severity.id(), "resolution")) {
            JsonNode value = issue.path("fields").path(field);
            String name = label(value);
            if (name != null && value.has("id")) {
                String id = field + ":" + value.path("id").asText();
                namesSeen.put(id, name);
                if (field.startsWith("customfield_")) {
                    holders.merge(id, IssueSearch.id(issue), Math::min);
                }
            }
        }
    }

    /** The severities, resolutions and components that have been read, by field and id. */
    Map<String, String> namesSeen() {
        return namesSeen;
    }

    /** The names that the changelogs give those severities and resolutions, which are in no translation. */
    Map<String, Set<String>> originalNames() {
        return originalNames;
    }

    /** The ids of the versions that the issues name now. */
    Set<String> versionsSeen() {
        return versionsSeen;
    }

    private String aloneResource(long id) {
        return "/issue/" + id + "?expand=changelog&fields=" + Request.encode(String.join(",", fields))
                + (api.cloud() ? "&failFast=true" : "");
    }

    private Read parse(JsonNode json, Issue.Role role) {
        String key = json.path("key").asText();
        JsonNode values = json.path("fields");
        Instant created = Timestamps.parse(values.path("created"), key);
        Person reporter = People.read(values.path("reporter"), ownId);
        Person assignee = People.read(values.path("assignee"), ownId);
        JiraChangelog changelog =
                new JiraChangelog(search.changelog(json), at -> Timestamps.parse(at, "a change of " + key));
        String severityName = severity.id().startsWith("customfield_") ? severity.name() : severity.id();
        // A workflow can close an issue and set no resolution. The step to its last status then resolved it.
        boolean closedUnresolved = Json.text(values.at("/resolution/name")) == null
                && values.at("/status/statusCategory/key").asText().equals("done");
        Optional<Instant> closed =
                Optional.of(changelog.lastTransition().orElse(created)).filter(at -> closedUnresolved);
        Rewind recorded = changelog.rewind(severity.id(), severityName, !secondSeverities.isEmpty(), marking, null);
        Triage fields = triage(values, created, key);
        Optional<Instant> reopened = Optional.of(changelog.lastTransition().orElse(created))
                .filter(at -> fields.resolved() != null
                        && Statuses.isReopened(values.at("/status/name").asText()));
        Rewind past = closed.map(at -> recorded.leaving(null, at))
                .or(() -> reopened.map(at -> recorded.leaving(fields.resolution(), at)))
                .orElse(recorded);

        changelog.names(
                severity.id(),
                severityName,
                (value, name) -> originalNames
                        .computeIfAbsent(value, unused -> ConcurrentHashMap.newKeySet())
                        .add(name));
        noteNames(json);
        Triage triage = closed.map(at -> fields.withResolution(
                        Statuses.asResolution(values.at("/status/name").asText()), at))
                .orElse(reopened.isPresent() ? fields.withResolution(null, null) : fields);
        versionsSeen.addAll(triage.affectsVersions());
        versionsSeen.addAll(triage.fixVersions());
        boolean ownForecast = reporter != null
                && reporter.id().equals(ownId)
                && Json.texts(values.path("labels")).contains(Issues.LABEL);
        Issue issue = new Issue(
                key,
                values.path("issuetype").path("name").asText(),
                ownForecast ? Issue.Role.OTHER : role,
                created,
                reporter,
                assignee,
                triage,
                past.earlier(triage, created),
                activity(json, changelog, past, assignee));
        return new Read(
                IssueSearch.id(json), Issues.projectOf(json), Timestamps.parse(values.path("updated"), key), issue);
    }

    private List<Activity> activity(JsonNode json, JiraChangelog changelog, Rewind past, @Nullable Person assignee) {
        String key = json.path("key").asText();
        List<Activity> activity = new ArrayList<>();
        Recorder record = (kind, author, at) -> {
            Person person = People.read(author, ownId);
            if (person != null) {
                activity.add(new Activity(
                        kind,
                        at,
                        person,
                        past.wasAssignee(person, at, Stream.ofNullable(assignee).toList())));
            }
        };
        for (JsonNode comment : comments(json)) {
            record.add(
                    Activity.Kind.COMMENT,
                    comment.path("author"),
                    Timestamps.parse(comment.path("created"), "a comment on " + key));
        }
        for (JsonNode worklog : worklogs(json)) {
            record.add(
                    Activity.Kind.WORKLOG,
                    worklog.path("author"),
                    Timestamps.parse(
                            worklog.path(worklog.has("started") ? "started" : "created"), "a worklog on " + key));
        }
        changelog.transitions().forEach(change -> record.add(Activity.Kind.TRANSITION, change.author(), change.at()));
        return activity;
    }

    private interface Recorder {
        void add(Activity.Kind kind, JsonNode author, Instant at);
    }

    private List<JsonNode> comments(JsonNode issue) {
        JsonNode inline = issue.path("fields").path("comment");
        return inline.isObject()
                        && inline.path("total").asInt()
                                <= inline.path("comments").size()
                ? Json.items(inline.path("comments"))
                : api.all("/issue/" + IssueSearch.id(issue) + "/comment?orderBy=created", "comments");
    }

    /** With time tracking off the field is missing, and the list answers 404. */
    private List<JsonNode> worklogs(JsonNode issue) {
        JsonNode inline = issue.path("fields").path("worklog");
        if (inline.path("total").asInt() <= inline.path("worklogs").size()) {
            return Json.items(inline.path("worklogs"));
        }
        String resource = "/issue/" + IssueSearch.id(issue) + "/worklog";
        return api.cloud() ? api.all(resource, "worklogs") : Api.list(api.get(resource), resource, "worklogs");
    }

    private Triage triage(JsonNode values, Instant created, String key) {

        String resolution = Json.text(values.path("resolution").path("name"));
        Instant resolved = Json.text(values.path("resolutiondate")) == null
                ? created
                : Timestamps.parse(values.path("resolutiondate"), key);
        return new Triage(
                        label(values.path(severity.id())),
                        resolution,
                        resolution == null ? null : resolved,
                        versionIds(values.path("versions")),
                        versionIds(values.path("fixVersions")),
                        components(values),
                        isMarked(values.path(marking.fieldId())))
                .withSecondSeverity(SeverityLevel.worstOf(
                        secondSeverities.stream().flatMap(id -> Stream.ofNullable(label(values.path(id))))));
    }

    private boolean isMarked(JsonNode value) {
        return marking.marker()
                .isAmong((value.isArray() ? value.valueStream() : Stream.of(value))
                        .flatMap(each -> Stream.ofNullable(label(each)))
                        .toList());
    }

    private List<String> components(JsonNode values) {
        List<JsonNode> components = Json.items(values.path("components"));
        components.forEach(each -> namesSeen.put(
                "component:" + each.path("id").asText(), each.path("name").asText()));
        return components.stream()
                .map(each -> each.path("name").asText())
                .distinct()
                .toList();
    }

    /** A priority has a name, an option a value, and a text or number field is its own. Of several, the first is taken. */
    private static @Nullable String label(JsonNode value) {
        if (value.isContainerNode()) {
            return label(value.isArray() ? value.path(0) : value.path(value.has("value") ? "value" : "name"));
        }
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : Json.text(value);
    }

    private static List<String> versionIds(JsonNode versions) {
        return Json.items(versions).stream()
                .map(version -> version.path("id").asText())
                .distinct()
                .toList();
    }
}
