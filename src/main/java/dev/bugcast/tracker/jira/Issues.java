package dev.bugcast.tracker.jira;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.history.names.Translations;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.VerdictEdit;
import dev.bugcast.tracker.http.Request;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds, creates and edits the issues that hold forecasts. */
final class Issues {
    static final String DESCRIPTION = "description";
    static final String LABEL = "bugcast";

    static final String ARCHIVED = "archiveddate";

    /** Jira's limit is 32,768, counted in ways that differ between Cloud and Data Center. */
    private static final int LARGEST_PROPERTY_BYTES = 32_000;

    /**
     * Deleted issues leave gaps in the keys, so this many missing ones in a row are tried before the end is assumed.
     */
    private static final int KEY_GAP = 5;

    private static final int MOST_UNINDEXED = 200;
    private static final int NEWEST_LISTED = 20;
    private static final String[] TYPE_LISTS = {"issueTypes", "values", "createMetaIssueType"};
    private static final List<String> FIELDS =
            List.of("project", "summary", "status", "reporter", "creator", "attachment", ARCHIVED);

    private static final Set<String> FILLED_IN =
            Set.of("project", "issuetype", "summary", "description", "labels", "reporter");

    private final Api api;
    private final IssueSearch search;
    private final String ownId;

    /**
     * An issue as it stands.
     *
     * @param own whether Bugcast's account created it
     * @param ownFiles the attachments that Bugcast's account added, by id
     */
    record Card(
            String id,
            String key,
            String project,
            String summary,
            boolean own,
            boolean closed,
            JsonNode json,
            Map<String, String> ownFiles) {
        JsonNode fields() {
            return json.path("fields");
        }
    }

    /** What Jira says it takes to create an issue of one type. */
    record Form(String typeId, Set<String> fields, List<String> otherRequired) {}

    Issues(Api api, IssueSearch search, String ownId) {
        this.api = api;
        this.search = search;
        this.ownId = ownId;
    }

    static String projectOf(JsonNode issue) {
        return issue.at("/fields/project/key").asText(issue.path("key").asText().replaceFirst("-\\d+$", ""));
    }

    static boolean isDone(JsonNode fields) {
        return fields.at("/status/statusCategory/key").asText().equals("done");
    }

    /** An archived issue can still be read by its id, but no search finds it and nobody can edit it. */
    static boolean isArchived(JsonNode issue) {
        return issue.path("softArchived").asBoolean()
                || issue.at("/fields/softArchived").asBoolean()
                || issue.path("fields").hasNonNull(ARCHIVED);
    }

    static boolean fitsInProperty(JsonNode value) {
        return Json.write(value).getBytes(UTF_8).length <= LARGEST_PROPERTY_BYTES;
    }

    /** Reads the issue itself, not the index. One that is archived, or hidden from the account, is not found. */
    Optional<Card> find(String idOrKey, Collection<String> moreFields) {
        return api.findIssue(resource(idOrKey, moreFields))
                .filter(issue -> !isArchived(issue))
                .map(this::card);
    }

    private static String resource(String idOrKey, Collection<String> moreFields) {
        String fields = Stream.concat(FIELDS.stream(), moreFields.stream()).collect(Collectors.joining(","));
        return "/issue/" + Request.encode(idOrKey) + "?fields=" + fields + "&properties=" + Board.Properties.STATE + ","
                + Board.Properties.FORECAST;
    }

    List<Card> labelled(String project) {
        return search(Jql.project(project) + " AND labels = " + Jql.quote(LABEL));
    }

    /** The issues of one type that Bugcast's account reported, since a label can be removed or forbidden. */
    List<Card> reported(String project, String type) {
        String jql = Jql.project(project) + " AND issuetype = " + Jql.quote(type) + " AND reporter = currentUser()";
        // A type that does not exist is explained when the issue is created.
        return search.objections(jql).isEmpty() ? search(jql) : List.of();
    }

    private List<Card> search(String jql) {
        // A search that starts over gives some issues twice.
        Map<Long, Card> found = new LinkedHashMap<>();
        search.forEach(jql, FIELDS, issue -> found.put(IssueSearch.id(issue), card(issue)));
        return List.copyOf(found.values());
    }

    /** The project's newest issues, which a search may not show yet. Keys count up, so they are read by key. */
    List<Card> newest(String project) {
        Set<Long> indexed =
                search.first(Jql.project(project) + " ORDER BY key DESC", NEWEST_LISTED, List.of("project")).stream()
                        .map(issue -> Long.valueOf(issue.path("key").asText().replaceFirst(".*-", "")))
                        .collect(Collectors.toSet());
        long last = indexed.stream().max(Comparator.naturalOrder()).orElse(0L);
        List<Card> cards = new ArrayList<>();
        long end = last + KEY_GAP;
        for (long number = Math.max(1, last - NEWEST_LISTED + 1);
                number <= Math.min(end, last + MOST_UNINDEXED);
                number++) {
            if (!indexed.contains(number)) {
                String resource = resource(project + "-" + number, List.of());
                // An issue that is hidden from this account is refused, and is no gap.
                Optional<Optional<JsonNode>> answer = Refusals.unless(() -> api.find(resource), 403);
                answer.flatMap(found -> found).map(this::card).ifPresent(cards::add);
                end = answer.map(Optional::isPresent).orElse(true) ? Math.max(end, number + KEY_GAP) : end;
            }
        }
        return cards;
    }

    Form form(String project, String typeName) {
        String resource = "/issue/createmeta/" + project + "/issuetypes";
        List<JsonNode> types = api.all(resource, TYPE_LISTS);
        String typeId = named(types, typeName)
                .or(() -> named(api.inEnglish(resource + "?maxResults=200", TYPE_LISTS), typeName))
                .or(() -> types.stream()
                        .filter(type ->
                                Translations.english(type.path("name").asText()).equalsIgnoreCase(typeName))
                        .findFirst())
                .or(() -> idInUse(project, typeName).flatMap(id -> named(types, id)))
                .orElseThrow(() -> new TrackerException("This account cannot create an issue of type \"" + typeName
                        + "\" in " + project
                        + ". Grant it Create Issues, set jira.issueType, or name an "
                        + "existing issue with the issue setting."
                        + Spelling.suggest(typeName, JsonLists.each(types, "name"))))
                .path("id")
                .asText();
        List<JsonNode> fields = api.all(resource + "/" + Request.encode(typeId), "fields", "values", "results");
        List<JsonNode> otherRequired = fields.stream()
                .filter(field -> field.path("required").asBoolean()
                        && !field.path("hasDefaultValue").asBoolean())
                .filter(field -> !FILLED_IN.contains(field.path("fieldId").asText()))
                .toList();
        return new Form(
                typeId, new HashSet<>(JsonLists.each(fields, "fieldId")), JsonLists.each(otherRequired, "name"));
    }

    private static Optional<JsonNode> named(List<JsonNode> types, String nameOrId) {
        return types.stream()
                .filter(type -> Stream.of("name", "untranslatedName", "id")
                        .anyMatch(field -> type.path(field).asText().equalsIgnoreCase(nameOrId)))
                .findFirst();
    }

    /** JQL takes a type's original name in any language, so an issue of that type gives its id. */
    private Optional<String> idInUse(String project, String typeName) {
        String jql = Jql.project(project) + " AND issuetype = " + Jql.quote(typeName);
        return search.objections(jql).isEmpty()
                ? search.first(jql, 1, List.of("issuetype")).stream()
                        .map(issue -> issue.at("/fields/issuetype/id").asText())
                        .findFirst()
                : Optional.empty();
    }

    /** Creates the issue together with a property, so that it is never there without its marker. Returns its id. */
    String create(
            String project, Form form, String summary, RichText description, String propertyKey, JsonNode property) {
        ObjectNode body = Json.object();
        ObjectNode fields = body.putObject("fields").put("summary", summary);
        fields.putObject("project").put("key", project);
        fields.putObject("issuetype").put("id", form.typeId());
        if (form.fields().contains("description")) {
            fields.set("description", description.body(api.cloud()));
        }
        if (form.fields().contains("labels")) {
            fields.putArray("labels").add(LABEL);
        }
        body.putArray("properties").addObject().put("key", propertyKey).set("value", property);
        try {
            return String.valueOf(IssueSearch.id(api.create("/issue", body)));
        } catch (TrackerException.Rejected e) {
            // Data Center's spec declares the value as text. Without the marker, the creator and the summary identify
            // the issue.
            if (api.cloud() || e.status() != 400 || !e.fields().isEmpty()) {
                throw e;
            }
            return String.valueOf(IssueSearch.id(api.create("/issue", body.without("properties"))));
        }
    }

    /** Sets fields, and says whether that went without mail to watchers, which takes a project admin. */
    boolean editQuietly(String id, ObjectNode fields) {
        return api.putQuietly("/issue/" + id, Json.object().set("fields", fields), 403);
    }

    /** Where the description as it was {@code seen} needs the edit, it is read again, so that nothing newer is lost. */
    void describe(String id, JsonNode seen, VerdictEdit edit) {
        if (seen.isMissingNode() || described(seen, edit).equals(seen)) {
            return;
        }
        find(id, List.of(DESCRIPTION))
                .map(card -> card.fields().get(DESCRIPTION))
                .ifPresent(old -> {
                    JsonNode described = described(old, edit);
                    if (!described.equals(old)) {
                        editQuietly(id, Json.object().set(DESCRIPTION, described));
                    }
                });
    }

    private JsonNode described(JsonNode old, VerdictEdit edit) {
        return api.cloud()
                ? AdfDescription.edited(old, edit)
                : TextNode.valueOf(edit.applyTo(
                        old.asText(""),
                        line -> WikiMarkup.of(new RichText(List.of(new RichText.Line(line.lead(), line.text()))))));
    }

    /** The ids of the fields on the issue's edit screen. */
    Set<String> editable(String id) {
        return api.get("/issue/" + id + "/editmeta")
                .path("fields")
                .propertyStream()
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    JsonNode property(String id, String key) {
        return api.property("/issue/" + id, key);
    }

    void setProperty(String id, String key, JsonNode value) {
        api.put("/issue/" + id + "/properties/" + key, value);
    }

    private Card card(JsonNode issue) {
        JsonNode fields = issue.path("fields");
        List<JsonNode> ownFiles = Json.items(fields.path("attachment")).stream()
                .filter(file -> ownId.equals(People.id(file.path("author"))))
                .toList();
        return new Card(
                String.valueOf(IssueSearch.id(issue)),
                issue.path("key").asText(),
                projectOf(issue),
                fields.path("summary").asText(),
                ownId.equals(People.id(fields.path(fields.hasNonNull("creator") ? "creator" : "reporter"))),
                isDone(fields),
                issue,
                JsonLists.byId(ownFiles, "filename"));
    }
}
