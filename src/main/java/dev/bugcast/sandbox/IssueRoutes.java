package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Single issues: reading, creating, editing and deleting them, and their properties. */
final class IssueRoutes {

    private IssueRoutes() {}

    static void addTo(Routes routes, boolean cloud) {
        routes.add("GET /issue/createmeta/*/issuetypes", call -> {
            List<String> names = typeNames(call.site()).toList();
            return call.page(cloud ? "issueTypes" : "values", names, 50, call.render()::issueType);
        });
        routes.add(
                "GET /issue/createmeta/*/issuetypes/*",
                call -> call.page(cloud ? "fields" : "values", screen(call.site()), 50, IssueRoutes::fieldMeta));
        routes.add("POST /issue", 201, IssueRoutes::create);
        routes.add("GET /issue/*", IssueRoutes::read);
        routes.addSilent("PUT /issue/*", call -> {
            if (call.text("notifyUsers", "true").equals("false")) {
                call.requireAdmin(403);
            }
            new Edits(call.site(), call.editableTicket()).apply(call.body().path("fields"));
        });
        routes.addSilent("DELETE /issue/*", call -> call.site().delete(call.ticket().key));
        routes.add("GET /issue/*/editmeta", call -> {
            Map<String, JsonNode> fields = new HashMap<>();
            screen(call.site()).forEach(id -> fields.put(id, fieldMeta(id)));
            return Json.object().set("fields", Json.object(fields));
        });
        routes.add("GET /issue/*/worklog", IssueRoutes::worklogs);
        routes.add("GET /issue/*/properties/*", call -> SiteRoutes.property(call, call.ticket().properties));
        routes.add("PUT /issue/*/properties/*", call -> SiteRoutes.setProperty(call, call.editableTicket().properties));
        if (cloud) {
            routes.add(
                    "GET /issue/*/changelog",
                    call -> call.page("values", call.ticket().changes, 100, call.render()::change));
        }
    }

    private static JsonNode read(Call call) {
        ObjectNode issue = (ObjectNode) call.issues("*all").apply(call.ticket());
        Map<String, JsonNode> properties = new TreeMap<>(call.ticket().properties);
        properties.keySet().retainAll(call.list("properties", ""));
        return properties.isEmpty() ? issue : issue.set("properties", Json.object(properties));
    }

    static Stream<String> typeNames(SandboxSite site) {
        return Stream.concat(
                        Stream.of("Bug", "Task", "Story", "Test"),
                        site.tickets.values().stream().map(ticket -> ticket.type))
                .distinct();
    }

    static String typeName(SandboxSite site, JsonNode type) {
        return typeNames(site)
                .filter(name -> name.equals(type.path("name").asText())
                        || site.idOf("issuetype", name).equals(type.path("id").asText()))
                .findFirst()
                .orElseThrow(() -> Refusal.ofFields(List.of("issuetype")));
    }

    private static List<String> screen(SandboxSite site) {
        List<String> ids = new ArrayList<>(Edits.ON_EVERY_SCREEN);
        if (!site.has(Quirk.LABELS_OFF_SCREEN)) {
            ids.add("labels");
        }
        if (!site.has(Quirk.FIELDS_OFF_SCREEN)) {
            ids.addAll(site.onDefaultScreen);
        }
        return ids;
    }

    private static JsonNode fieldMeta(String id) {
        return Json.object()
                .put("fieldId", id)
                .put("name", id)
                .put("required", List.of("project", "issuetype", "summary").contains(id))
                .put("hasDefaultValue", false);
    }

    private static JsonNode create(Call call) {
        SandboxSite site = call.site();
        JsonNode fields = call.body().path("fields");
        String summary = fields.path("summary").asText();
        if (summary.isEmpty() || summary.length() > 255 || summary.contains("\n")) {
            throw new Refusal(400, "The summary must be one line of at most 255 characters.");
        }
        SandboxProject project = site.project(
                fields.at("/project/key").asText(fields.at("/project/id").asText()));
        Ticket ticket = new Ticket(
                site.nextId(), project, project.nextKey(), typeName(site, fields.path("issuetype")), site.now());
        ticket.reporter = SandboxSite.ACCOUNT;
        ticket.indexed = !site.has(Quirk.LAGGING_INDEX);
        new Edits(site, ticket).apply(fields);
        ticket.changes.clear();
        Json.items(call.body().path("properties"))
                .forEach(property -> ticket.properties.put(property.path("key").asText(), property.path("value")));
        return call.render().issue(ticket, List.of(), "");
    }

    /** Data Center does not page these. */
    private static JsonNode worklogs(Call call) {
        Ticket ticket = call.ticket();
        Function<Ticket.Entry, JsonNode> render = worklog -> call.render().worklog(ticket, worklog);
        return call.site().isCloud()
                ? call.page("worklogs", ticket.worklogs, 5000, render)
                : Rendering.page("worklogs", ticket.worklogs, 0, ticket.worklogs.size(), render);
    }
}
