package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Single issues: reading, creating, editing and deleting them, and their properties. */
final class IssueRoutes {
    static final List<Route> ALL = List.of(
            Route.of(
                    "GET /issue/createmeta/*/issuetypes",
                    call -> call.page(
                            call.site().isCloud() ? "issueTypes" : "values",
                            typeNames(call.site()).distinct().toList(),
                            50,
                            name -> call.render().named("issuetype", name))),
            Route.of(
                    "GET /issue/createmeta/*/issuetypes/*",
                    call -> call.page(
                            call.site().isCloud() ? "fields" : "values",
                            screen(call.site()),
                            50,
                            IssueRoutes::fieldMeta)),
            Route.of("POST /issue", 201, IssueRoutes::create),
            Route.of(
                    "GET /issue/*",
                    call -> call.render().issue(call.ticket(), call.list("fields", "*all"), call.text("expand", ""))),
            Route.silent("PUT /issue/*", call -> {
                if (call.text("notifyUsers", "true").equals("false")) {
                    call.requireAdmin(403);
                }
                Edits.apply(call.site(), call.editableTicket(), call.body().path("fields"));
            }),
            Route.silent("DELETE /issue/*", call -> call.site().delete(call.ticket().key)),
            Route.of(
                    "GET /issue/*/editmeta",
                    call -> Json.object()
                            .set(
                                    "fields",
                                    Json.object(screen(call.site()).stream()
                                            .collect(Collectors.toMap(id -> id, IssueRoutes::fieldMeta))))),
            Route.of(
                            "GET /issue/*/changelog",
                            call -> call.page("values", call.ticket().changes, 100, call.render()::change))
                    .onCloud(),
            Route.of("GET /issue/*/worklog", IssueRoutes::worklogs),
            Route.of("GET /issue/*/properties/*", call -> SiteRoutes.property(call, call.ticket().properties)),
            Route.of(
                    "PUT /issue/*/properties/*",
                    call -> SiteRoutes.setProperty(call, call.editableTicket().properties)));

    private IssueRoutes() {}

    static Stream<String> typeNames(SandboxSite site) {
        return Stream.concat(
                Stream.of("Bug", "Task", "Story", "Test"),
                site.tickets.values().stream().map(ticket -> ticket.type));
    }

    static String typeName(SandboxSite site, JsonNode type) {
        return typeNames(site)
                .filter(name -> name.equals(type.path("name").asText())
                        || site.idOf("issuetype", name).equals(type.path("id").asText()))
                .findFirst()
                .orElseThrow(() -> Refusal.ofFields(List.of("issuetype")));
    }

    private static List<String> screen(SandboxSite site) {
        return Stream.of(
                        Stream.of(
                                "project",
                                "issuetype",
                                "summary",
                                "description",
                                "priority",
                                "versions",
                                "fixVersions"),
                        Stream.of("labels").filter(id -> !site.has(Quirk.LABELS_OFF_SCREEN)),
                        site.onDefaultScreen.stream()
                                .filter(id -> !site.has(Quirk.FIELDS_OFF_SCREEN))
                                .sorted())
                .flatMap(ids -> ids)
                .toList();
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
        SandboxProject project = site.project(fields.path("project")
                .path("key")
                .asText(fields.path("project").path("id").asText()));
        Ticket ticket = new Ticket(
                site.nextId(),
                project.nextKey(),
                typeName(site, fields.path("issuetype")),
                site.clock.instant().truncatedTo(ChronoUnit.MILLIS));
        ticket.reporter = SandboxSite.ACCOUNT;
        ticket.indexed = !site.has(Quirk.LAGGING_INDEX);
        Edits.apply(site, ticket, fields);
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
