package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.history.Activity;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.history.facts.JiraChangelog;
import dev.bugcast.history.facts.Rewind;
import dev.bugcast.tracker.IssueSource.Read;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
            "worklog",
            Issues.ARCHIVED);

    /** A site may lack these: time tracking can be off, and archiving comes only with some editions. */
    private static final Set<String> OPTIONAL_FIELDS = Set.of("worklog", Issues.ARCHIVED);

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

    private final Set<Long> archived = ConcurrentHashMap.newKeySet();

    IssueReader(Site site, Fields.Field severity, List<String> secondSeverities, JiraChangelog.Marking marking) {
        this.api = site.api();
        this.search = site.search();
        this.ownId = site.accountId();
        this.severity = severity;
        this.secondSeverities = secondSeverities;
        this.marking = marking;
        this.fields = Stream.of(FIELDS, List.of(severity.id(), marking.fieldId()), secondSeverities)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /**
     * An issue is left out only when it is archived or outside a named project, or when Jira, asked for it by id, says
     * that there is none or that it is hidden.
     */
    List<Read> read(List<Long> ids, Issue.Role role, @Nullable String project) {
        Map<Long, JsonNode> batch = new HashMap<>();
        search.fetch(ids, fields).forEach(issue -> batch.put(IssueSearch.id(issue), issue));
        Set<String> usual = new HashSet<>();
        Consumer<JsonNode> noteFields = issue -> issue.path("fields")
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(field -> fields.contains(field) && !field.equals(Issues.ARCHIVED))
                .forEach(usual::add);
        batch.values().forEach(noteFields);
        // A field that no issue has is either hidden or failing for all. Asked for alone, a failing one is an error.
        boolean anyAbsent = fields.stream()
                .anyMatch(field -> !usual.contains(field)
                        && !OPTIONAL_FIELDS.contains(field)
                        && !secondSeverities.contains(field));
        if (api.cloud() && anyAbsent && !batch.isEmpty()) {
            api.findIssue(aloneResource(batch.keySet().iterator().next())).ifPresent(noteFields);
        }
        List<Read> read = new ArrayList<>();
        for (long id : ids) {
            JsonNode issue = batch.get(id);
            try {
                // Cloud drops a field that failed to load, and still answers 200.
                if (issue == null || !usual.stream().allMatch(issue.path("fields")::has)) {
                    issue = api.get(aloneResource(id));
                }
                if (isArchived(issue)) {
                    continue;
                }
                Read parsed = parse(issue, role);
                if (project == null || Issues.projectOf(issue).equals(project)) {
                    read.add(parsed);
                }
            } catch (TrackerException.Rejected e) {
                if ((e.status() != 404 && e.status() != 403)
                        || api.findIssue("/issue/" + id + "?fields=updated").isPresent()) {
                    throw e;
                }
            }
        }
        return read;
    }

    /** Only an admin may list a custom field's values, so a renamed one is noticed on an issue that has it. */
    void sample(Collection<Long> holdersBefore) {
        List<Long> ids =
                holdersBefore.stream().distinct().limit(search.batchSize()).toList();
        if (!ids.isEmpty() && !severity.id().equals(Triage.PRIORITY)) {
            search.fetch(ids, List.of(severity.id())).forEach(this::noteNames);
        }
    }

    /** For each value of a custom severity, an issue that was read with it. */
    Map<String, Long> holders() {
        return holders;
    }

    /** The ids of the issues that turned out to be archived. */
    Set<Long> archived() {
        return archived;
    }

    /**
     * Notes an archived issue. No search shows one, so a fresh store would not have it, and an old one must drop it.
     */
    boolean isArchived(JsonNode issue) {
        if (Issues.isArchived(issue)) {
            archived.add(IssueSearch.id(issue));
        }
        return Issues.isArchived(issue);
    }

    private void noteOriginalName(String value, String name) {
        originalNames
                .computeIfAbsent(value, unused -> ConcurrentHashMap.newKeySet())
                .add(name);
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
        Rewind past = changelog.rewind(severity.id(), severityName, !secondSeverities.isEmpty(), marking, null);
        IssueFacts facts = facts(values);
        Instant lastStep = changelog.lastTransition().orElse(created);
        Triage triage = triage(
                facts,
                values,
                () -> facts.state().hasResolution()
                        ? resolutionDate(values, key).orElse(created)
                        : lastStep);
        // Where the status and the resolution disagree, the step to the last status closed the issue or sent it back.
        if (facts.state().keepsOldResolution()) {
            past = past.leaving(facts.state().resolution(), lastStep);
        } else if (!facts.isOpen() && !facts.state().hasResolution()) {
            past = past.leaving(null, lastStep);
        }
        changelog.names(severity.id(), severityName, this::noteOriginalName);
        noteNames(json);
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
        return new Read(IssueSearch.id(json), Timestamps.parse(values.path("updated"), key), issue);
    }

    private List<Activity> activity(JsonNode json, JiraChangelog changelog, Rewind past, @Nullable Person assignee) {
        String key = json.path("key").asText();
        List<Activity> activity = new ArrayList<>();
        List<Person> assignees = Stream.ofNullable(assignee).toList();
        Recorder record = (kind, author, at) -> {
            Person person = People.read(author, ownId);
            if (person != null) {
                activity.add(new Activity(kind, at, person, past.wasAssignee(person, at, assignees)));
            }
        };
        for (JsonNode comment : comments(json)) {
            Instant at = Timestamps.parse(comment.path("created"), "a comment on " + key);
            record.add(Activity.Kind.COMMENT, comment.path("author"), at);
        }
        for (JsonNode worklog : worklogs(json)) {
            JsonNode at = worklog.path(worklog.has("started") ? "started" : "created");
            record.add(Activity.Kind.WORKLOG, worklog.path("author"), Timestamps.parse(at, "a worklog on " + key));
        }
        changelog.transitions().forEach(change -> record.add(Activity.Kind.TRANSITION, change.author(), change.at()));
        return activity;
    }

    private interface Recorder {
        void add(Activity.Kind kind, JsonNode author, Instant at);
    }

    private List<JsonNode> comments(JsonNode issue) {
        JsonNode inline = issue.path("fields").path("comment");
        JsonNode given = inline.path("comments");
        return inline.isObject() && inline.path("total").asInt() <= given.size()
                ? Json.items(given)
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

    /** The fields that {@link #facts} reads. */
    List<String> fieldsOfFacts() {
        return Stream.concat(
                        Stream.of("issuetype", "labels", "status", "resolution", severity.id()),
                        secondSeverities.stream())
                .toList();
    }

    IssueFacts facts(JsonNode values) {
        IssueFacts.State state = new IssueFacts.State(
                values.at("/status/name").asText(),
                IssueFacts.Category.named(
                        values.at("/status/statusCategory/key").asText()),
                values.at("/resolution/name").asText(),
                false);
        return new IssueFacts(
                values.at("/issuetype/name").asText(),
                Json.texts(values.path("labels")),
                false,
                state,
                label(values.path(severity.id())),
                secondSeverities.stream()
                        .flatMap(id -> Stream.ofNullable(label(values.path(id))))
                        .toList());
    }

    static Optional<Instant> resolutionDate(JsonNode values, String key) {
        return Optional.of(values.path("resolutiondate"))
                .filter(date -> Json.text(date) != null)
                .map(date -> Timestamps.parse(date, key));
    }

    private Triage triage(IssueFacts facts, JsonNode values, Supplier<Instant> resolved) {
        namesSeen.putAll(JsonLists.byId("component:", Json.items(values.path("components")), "name"));
        return facts.triage(resolved)
                .withVersions(distinct(values.path("versions"), "id"), distinct(values.path("fixVersions"), "id"))
                .withComponents(distinct(values.path("components"), "name"))
                .withProduction(isMarked(values.path(marking.fieldId())));
    }

    private boolean isMarked(JsonNode value) {
        return marking.marker()
                .isAmong((value.isArray() ? value.valueStream() : Stream.of(value))
                        .flatMap(each -> Stream.ofNullable(label(each)))
                        .toList());
    }

    /**
     * A priority has a name, an option a value, and a text or number field is its own. Of several, the first is taken.
     */
    private static @Nullable String label(JsonNode value) {
        if (value.isContainerNode()) {
            return label(value.isArray() ? value.path(0) : value.path(value.has("value") ? "value" : "name"));
        }
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : Json.text(value);
    }

    private static List<String> distinct(JsonNode list, String key) {
        return JsonLists.each(Json.items(list), key).stream().distinct().toList();
    }
}
