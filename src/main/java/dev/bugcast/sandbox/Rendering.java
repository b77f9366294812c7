package dev.bugcast.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The sandbox's things as Jira's JSON, with each flavour's own way of cutting lists short. */
record Rendering(SandboxSite site, String api, Map<String, String> translations) {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSZ", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final int INLINE_ITEMS = 20;
    private static final int INLINE_CHANGES = 40;
    private static final List<String> ALL_FIELDS = List.of(
            "summary",
            "description",
            "project",
            "issuetype",
            "status",
            "priority",
            "resolution",
            "resolutiondate",
            "created",
            "updated",
            "reporter",
            "creator",
            "assignee",
            "labels",
            "versions",
            "fixVersions",
            "components",
            "comment",
            "worklog",
            "attachment");

    static String moment(Instant at) {
        return MOMENT.format(at);
    }

    static <T> ObjectNode page(String listName, List<T> items, int startAt, int most, Function<T, JsonNode> render) {
        ObjectNode page =
                Json.object().put("startAt", startAt).put("maxResults", most).put("total", items.size());
        page.putArray(listName)
                .addAll(items.stream().skip(startAt).limit(most).map(render).toList());
        return listName.equals("values") ? page.put("isLast", (long) startAt + most >= items.size()) : page;
    }

    ObjectNode issue(Ticket ticket, List<String> asked, String expand) {
        ObjectNode json = Json.object();
        if (site.isCloud() && asked.equals(List.of("id"))) {
            return json.put("id", Long.toString(ticket.id));
        }
        json.put("expand", "renderedFields,names,schema,operations,editmeta,changelog")
                .put("id", Long.toString(ticket.id))
                .put("self", api + "/issue/" + ticket.id)
                .put("key", ticket.key);
        boolean all = asked.contains("*all") || asked.contains("*navigable");
        for (String field : all
                ? Stream.concat(ALL_FIELDS.stream(), site.fields.keySet().stream())
                        .toList()
                : asked) {
            if (ALL_FIELDS.contains(field) || site.fields.containsKey(field)) {
                json.withObjectProperty("fields").set(field, field(ticket, field));
            }
        }
        if (expand.contains("changelog")) {
            List<Ticket.Entry> changes = new ArrayList<>(ticket.changes);
            if (site.isCloud()) {
                Collections.reverse(changes);
            }
            json.set(
                    "changelog",
                    page("histories", changes, 0, site.isCloud() ? INLINE_CHANGES : changes.size(), this::change));
        }
        if (expand.contains("names")) {
            ALL_FIELDS.forEach(field -> json.withObjectProperty("names").put(field, field));
            site.fields.forEach((id, field) -> json.withObjectProperty("names").set(id, field.path("name")));
            site.fields.forEach((id, field) -> json.withObjectProperty("schema").set(id, field.path("schema")));
        }
        return json;
    }

    private JsonNode field(Ticket ticket, String id) {
        Triage triage = ticket.triage;
        Instant resolved = triage.resolved();
        return switch (id) {
            case "summary" -> TextNode.valueOf(ticket.summary);
            case "description" -> ticket.description;
            case "project" -> project(requireNonNull(site.projects.get(ticket.project)));
            case "issuetype" -> named("issuetype", ticket.type).put("subtask", false);
            case "status" -> status(ticket.isClosed());
            case "priority" ->
                triage.severity() == null ? NullNode.getInstance() : named("priority", triage.severity());
            case "resolution" ->
                resolved == null
                        ? NullNode.getInstance()
                        : named("resolution", requireNonNullElse(triage.resolution(), "Done"));
            case "resolutiondate" -> resolved == null ? NullNode.getInstance() : TextNode.valueOf(moment(resolved));
            case "created" -> TextNode.valueOf(moment(ticket.created));
            case "updated" -> TextNode.valueOf(moment(ticket.updated));
            case "reporter", "creator" -> user(ticket.reporter);
            case "assignee" -> user(ticket.assignee);
            case "labels" -> Json.array(ticket.labels);
            case "versions" -> versions(ticket, triage.affectsVersions());
            case "fixVersions" -> versions(ticket, triage.fixVersions());
            case "components" ->
                Json.array(triage.components().stream()
                        .map(name -> named("component", name))
                        .toList());
            case "comment" ->
                page(
                        "comments",
                        ticket.comments,
                        0,
                        site.isCloud() ? INLINE_ITEMS : ticket.comments.size(),
                        comment -> comment(ticket, comment));
            case "worklog" -> page("worklogs", ticket.worklogs, 0, INLINE_ITEMS, worklog -> worklog(ticket, worklog));
            case "attachment" ->
                JsonNodeFactory.instance
                        .arrayNode()
                        .addAll(ticket.attachments.stream()
                                .map(this::attachment)
                                .toList());
            default -> ticket.customValues.getOrDefault(id, NullNode.getInstance());
        };
    }

    ObjectNode project(SandboxProject project) {
        return Json.object()
                .put("self", api + "/project/" + project.id)
                .put("id", Long.toString(project.id))
                .put("key", project.key)
                .put("name", StringUtils.capitalize(project.key.toLowerCase(Locale.ROOT)));
    }

    ObjectNode version(Version version) {
        ObjectNode json = named("version", version.name())
                .put("archived", version.archived())
                .put("released", version.released());
        return version.releaseDate() == null
                ? json
                : json.put("releaseDate", version.releaseDate().toString());
    }

    ObjectNode named(String kind, String name) {
        String id = site.idOf(kind, name);
        return Json.object()
                .put("self", api + "/" + kind + "/" + id)
                .put("id", id)
                .put("name", translations.getOrDefault(name, name));
    }

    JsonNode user(@Nullable Person person) {
        if (person == null) {
            return NullNode.getInstance();
        }
        ObjectNode json = Json.object()
                .put("self", api + "/user?key=" + URLEncoder.encode(person.id(), UTF_8))
                .put("displayName", person.displayName())
                .put("active", true);
        json.putObject("avatarUrls").put("48x48", api + "/avatar");
        return site.isCloud()
                ? json.put("accountId", person.id()).put("accountType", person.bot() ? "app" : "atlassian")
                : json.put("key", person.id()).put("name", person.userName());
    }

    ObjectNode comment(Ticket ticket, Ticket.Entry comment) {
        ObjectNode json = entry(api + "/issue/" + ticket.id + "/comment/", comment);
        if (site.isCloud() && comment.content().isTextual()) {
            json.putObject("body")
                    .put("type", "doc")
                    .put("version", 1)
                    .putArray("content")
                    .addObject()
                    .put("type", "paragraph")
                    .putArray("content")
                    .addObject()
                    .put("type", "text")
                    .set("text", comment.content());
            return json;
        }
        return json.set("body", comment.content());
    }

    ObjectNode worklog(Ticket ticket, Ticket.Entry worklog) {
        return entry(api + "/issue/" + ticket.id + "/worklog/", worklog)
                .put("started", moment(worklog.at()))
                .put("timeSpentSeconds", 3600);
    }

    ObjectNode change(Ticket.Entry change) {
        ObjectNode json = Json.object()
                .put("id", Long.toString(change.id()))
                .put("created", moment(change.at()))
                .set(
                        "items",
                        Json.array(Json.items(change.content()).stream()
                                .map(this::withIds)
                                .toList()));
        return change.author() == null ? json : json.set("author", user(change.author()));
    }

    private JsonNode withIds(JsonNode item) {
        String field = item.path("field").asText();
        if (!List.of("priority", "resolution").contains(field)) {
            return item;
        }
        ObjectNode copy = item.deepCopy();
        for (String side : List.of("from", "to")) {
            String name = Json.text(item.path(side + "String"));
            copy.put(side, name == null ? null : site.idOf(field, name));
        }
        return copy;
    }

    ObjectNode attachment(Ticket.Entry file) {
        return entry(api + "/attachment/", file)
                .put("filename", file.content().asText())
                .put("size", site.files.getOrDefault(file.id(), new byte[0]).length)
                .put("mimeType", "image/png")
                .put("content", api + "/attachment/content/" + file.id());
    }

    private ObjectNode entry(String parent, Ticket.Entry entry) {
        String at = moment(entry.at());
        return Json.object()
                .put("self", parent + entry.id())
                .put("id", Long.toString(entry.id()))
                .put("created", at)
                .put("updated", at)
                .set("author", user(entry.author()));
    }

    private ObjectNode status(boolean closed) {
        ObjectNode status = named("status", closed ? "Resolved" : "Open")
                .put("description", "")
                .put("iconUrl", api + "/icon");
        status.set(
                "statusCategory",
                named("statuscategory", closed ? "Done" : "To Do")
                        .put("key", closed ? "done" : "new")
                        .put("colorName", "blue-gray"));
        return status;
    }

    private JsonNode versions(Ticket ticket, List<String> names) {
        Map<String, Version> known = requireNonNull(site.projects.get(ticket.project)).versions;
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(names.stream()
                        .map(name -> version(requireNonNull(known.get(name))))
                        .toList());
    }

    /** Rich text as a reader sees it, with what is folded opened. */
    static String words(JsonNode node) {
        String type = node.path("type").asText();
        return switch (type) {
            case "" -> node.asText("");
            case "text" -> node.path("text").asText();
            case "mediaSingle" -> "[chart]";
            case "inlineCard" ->
                StringUtils.substringAfterLast(node.at("/attrs/url").asText(), '/');
            default ->
                (type.equals("expand") ? node.at("/attrs/title").asText() + "\n" : "")
                        + Json.items(node.path("content")).stream()
                                .map(Rendering::words)
                                .collect(Collectors.joining(type.equals("paragraph") ? "" : "\n"));
        };
    }
}
