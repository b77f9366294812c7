package dev.bugcast.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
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
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The sandbox's things as Jira's JSON, with each flavour's own way of cutting lists short. */
record Rendering(SandboxSite site, String api, Map<String, String> translations) {
    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSZ", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final int INLINE_ITEMS = 20;
    private static final int INLINE_CHANGES = 40;
    private static final String PARAGRAPH = """
            {"type": "doc", "version": 1, "content": [{"type": "paragraph", "content": [{"type": "text", "text": \
            %s}]}]}""";

    static String moment(Instant at) {
        return MOMENT.format(at);
    }

    static <T> ArrayNode each(Collection<T> items, Function<T, JsonNode> render) {
        return JsonNodeFactory.instance
                .arrayNode()
                .addAll(items.stream().map(render).toList());
    }

    static <T> ObjectNode page(
            String listName, Collection<T> items, int startAt, int most, Function<T, JsonNode> render) {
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
        Map<String, Supplier<@Nullable JsonNode>> fields = fields(ticket);
        for (String id : all ? fields.keySet() : asked) {
            Supplier<@Nullable JsonNode> value = fields.get(id);
            if (value != null) {
                json.withObjectProperty("fields").set(id, value.get());
            }
        }
        if (expand.contains("changelog")) {
            List<Ticket.Entry> changes = new ArrayList<>(ticket.changes);
            if (site.isCloud()) {
                Collections.reverse(changes);
            }
            int most = site.isCloud() ? INLINE_CHANGES : changes.size();
            json.set("changelog", page("histories", changes, 0, most, this::change));
        }
        if (expand.contains("names")) {
            fields.keySet().forEach(id -> json.withObjectProperty("names").put(id, id));
            site.fields.forEach((id, field) -> json.withObjectProperty("names").set(id, field.path("name")));
            site.fields.forEach((id, field) -> json.withObjectProperty("schema").set(id, field.path("schema")));
        }
        return json;
    }

    /** Every field by its id. A value is rendered only if it is asked for. */
    private Map<String, Supplier<@Nullable JsonNode>> fields(Ticket ticket) {
        Triage triage = ticket.triage;
        Instant resolved = triage.resolved();
        String resolution = resolved == null ? null : requireNonNullElse(triage.resolution(), "Done");
        int comments = site.isCloud() ? INLINE_ITEMS : ticket.comments.size();
        Map<String, Supplier<@Nullable JsonNode>> fields = new LinkedHashMap<>();
        fields.put("summary", () -> TextNode.valueOf(ticket.summary));
        fields.put("description", () -> ticket.description);
        fields.put("project", () -> project(ticket.project));
        fields.put("issuetype", () -> issueType(ticket.type).put("subtask", false));
        fields.put("status", () -> status(ticket));
        fields.put("priority", () -> triage.severity() == null ? null : named("priority", triage.severity()));
        fields.put("resolution", () -> resolution == null ? null : named("resolution", resolution));
        fields.put("resolutiondate", () -> resolved == null ? null : TextNode.valueOf(moment(resolved)));
        fields.put("created", () -> TextNode.valueOf(moment(ticket.created)));
        fields.put("updated", () -> TextNode.valueOf(moment(ticket.updated)));
        fields.put("reporter", () -> user(ticket.reporter));
        fields.put("creator", () -> user(ticket.reporter));
        fields.put("assignee", () -> user(ticket.assignee));
        fields.put("labels", () -> Json.array(ticket.labels));
        fields.put("versions", () -> versions(ticket, triage.affectsVersions()));
        fields.put("fixVersions", () -> versions(ticket, triage.fixVersions()));
        fields.put("components", () -> each(triage.components(), name -> named("component", name)));
        fields.put("comment", () -> page("comments", ticket.comments, 0, comments, entry -> comment(ticket, entry)));
        fields.put(
                "worklog", () -> page("worklogs", ticket.worklogs, 0, INLINE_ITEMS, entry -> worklog(ticket, entry)));
        fields.put("attachment", () -> each(ticket.attachments, this::attachment));
        if (ticket.archived != null) {
            fields.put("archiveddate", () -> TextNode.valueOf(String.valueOf(ticket.archived)));
        }
        site.fields.keySet().forEach(id -> fields.put(id, () -> ticket.customValues.get(id)));
        return fields;
    }

    ObjectNode project(SandboxProject project) {
        return resource("/project/", project.id)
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

    ObjectNode issueType(String name) {
        return named("issuetype", name);
    }

    ObjectNode named(String kind, String name) {
        return resource("/" + kind + "/", site.idOf(kind, name)).put("name", translations.getOrDefault(name, name));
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
        ObjectNode json = entry("/issue/" + ticket.id + "/comment/", comment);
        JsonNode body = comment.content();
        return json.set("body", site.isCloud() && body.isTextual() ? Json.parse(PARAGRAPH.formatted(body)) : body);
    }

    ObjectNode worklog(Ticket ticket, Ticket.Entry worklog) {
        return entry("/issue/" + ticket.id + "/worklog/", worklog)
                .put("started", moment(worklog.at()))
                .put("timeSpentSeconds", 3600);
    }

    ObjectNode change(Ticket.Entry change) {
        ObjectNode json = Json.object()
                .put("id", Long.toString(change.id()))
                .put("created", moment(change.at()))
                .set("items", each(Json.items(change.content()), this::withIds));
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
        return entry("/attachment/", file)
                .put("filename", file.content().asText())
                .put("size", site.files.getOrDefault(file.id(), new byte[0]).length)
                .put("mimeType", "image/png")
                .put("content", api + "/attachment/content/" + file.id());
    }

    private ObjectNode entry(String parent, Ticket.Entry entry) {
        String at = moment(entry.at());
        return resource(parent, entry.id())
                .put("created", at)
                .put("updated", at)
                .set("author", user(entry.author()));
    }

    private ObjectNode resource(String parent, Object id) {
        return Json.object().put("self", api + parent + id).put("id", id.toString());
    }

    private ObjectNode status(Ticket ticket) {
        boolean closed = ticket.isClosed();
        ObjectNode status = named("status", closed ? "Resolved" : requireNonNullElse(ticket.sentBackTo, "Open"))
                .put("description", "")
                .put("iconUrl", api + "/icon");
        ObjectNode category = named("statuscategory", closed ? "Done" : "To Do")
                .put("key", closed ? "done" : "new")
                .put("colorName", "blue-gray");
        return status.set("statusCategory", category);
    }

    private JsonNode versions(Ticket ticket, List<String> names) {
        return each(names, name -> version(requireNonNull(ticket.project.versions.get(name))));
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
