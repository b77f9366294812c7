package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Triage;
import dev.bugcast.history.internal.triage.SeverityScale;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The site, its projects and its fields. */
final class SiteRoutes {
    private static final int LARGEST_PROPERTY = 32_768;

    static final List<Route> ALL = List.of(
            Route.of("GET /serverInfo", SiteRoutes::serverInfo),
            Route.of(
                    "GET /myself",
                    call -> ((ObjectNode) call.render().user(SandboxSite.ACCOUNT))
                            .put("timeZone", call.site().accountZone().getId())),
            Route.of("GET /mypermissions", SiteRoutes::permissions),
            Route.of("GET /project/search", call -> call.page("values", visible(call), 50, call.render()::project))
                    .onCloud(),
            Route.of(
                    "GET /project",
                    call -> Json.array(
                            visible(call).stream().map(call.render()::project).toList())),
            Route.of(
                    "GET /project/*",
                    call -> call.render()
                            .project(call.project())
                            .set(
                                    "issueTypes",
                                    Json.array(IssueRoutes.typeNames(call.site())
                                            .distinct()
                                            .map(name -> call.render().named("issuetype", name))
                                            .toList()))),
            Route.of(
                    "GET /project/*/versions",
                    call -> Json.array(call.project().versions.values().stream()
                            .map(call.render()::version)
                            .toList())),
            Route.of("GET /project/*/properties/*", call -> property(call, call.project().properties)),
            Route.of("PUT /project/*/properties/*", call -> {
                call.requireAdmin(403);
                return setProperty(call, call.project().properties);
            }),
            Route.silent(
                    "DELETE /project/*/properties/*",
                    call -> call.project().properties.remove(call.pathValues().get(1))),
            Route.of("GET /priority", call -> Json.array(priorities(call))),
            Route.of("GET /priority/search", call -> call.page("values", priorities(call), 50, priority -> priority))
                    .onCloud(),
            Route.of("GET /resolution", call -> values(call, "resolution", Triage::resolution)),
            Route.of("GET /field", SiteRoutes::fields),
            Route.of(
                            "GET /field/search",
                            call -> call.page(
                                    "values", List.copyOf(call.site().fields.values()), 50, field -> field))
                    .onCloud(),
            Route.of("POST /field", 201, SiteRoutes::createField),
            Route.silent("PUT /field/association", SiteRoutes::associate).onCloud(),
            Route.of("POST /screens/addToDefault/*", call -> {
                call.requireAdmin(403);
                if (!call.site().onDefaultScreen.add(call.pathValues().get(0))) {
                    throw new Refusal(call.site().isCloud() ? 404 : 400, "The field already exists on the screen.");
                }
                return MissingNode.getInstance();
            }));

    private SiteRoutes() {}

    static JsonNode property(Call call, Map<String, JsonNode> properties) {
        String key = call.pathValues().get(1);
        if (!properties.containsKey(key)) {
            throw new Refusal(404, "The property with key '" + key + "' does not exist.");
        }
        return Json.object().put("key", key).set("value", properties.get(key));
    }

    static JsonNode setProperty(Call call, Map<String, JsonNode> properties) {
        if (call.bytes().length == 0 || call.bytes().length > LARGEST_PROPERTY) {
            throw new Refusal(400, "A property holds from 1 to " + LARGEST_PROPERTY + " characters.");
        }
        properties.put(call.pathValues().get(1), call.body());
        return MissingNode.getInstance();
    }

    private static JsonNode serverInfo(Call call) {
        return Json.object()
                .put("baseUrl", call.render().api().replaceFirst("/rest/api/.*", ""))
                .put("version", call.site().isCloud() ? "1001.0.0" : "10.3.0")
                .put("deploymentType", call.site().isCloud() ? "Cloud" : "Server")
                .put("serverTime", Rendering.moment(call.site().clock.instant()))
                .put("serverTitle", "Bugcast sandbox");
    }

    private static List<SandboxProject> visible(Call call) {
        return call.site().isVisible() ? List.copyOf(call.site().projects.values()) : List.of();
    }

    private static JsonNode permissions(Call call) {
        if (call.site().isCloud() && !call.query().containsKey("permissions")) {
            throw new Refusal(400, "The 'permissions' query parameter is required.");
        }
        ObjectNode json = Json.object();
        for (String key : call.list(
                "permissions",
                "BROWSE_PROJECTS,CREATE_ISSUES,EDIT_ISSUES,ADD_COMMENTS,EDIT_OWN_COMMENTS,CREATE_ATTACHMENTS,DELETE_OWN_ATTACHMENTS,ADMINISTER_PROJECTS,ADMINISTER")) {
            boolean granted = call.site().isVisible() && (call.admin() || !key.startsWith("ADMINISTER"));
            json.withObjectProperty("permissions")
                    .putObject(key)
                    .put("key", key)
                    .put("havePermission", granted);
        }
        return json;
    }

    /** Cloud leaves out a field that is on no screen. */
    private static JsonNode fields(Call call) {
        SandboxSite site = call.site();
        ArrayNode fields = Json.array(site.fields.values().stream()
                .filter(field -> !site.isCloud()
                        || field.has("scope")
                        || site.onDefaultScreen.contains(field.path("id").asText()))
                .toList());
        Stream.of("summary", "priority", "labels")
                .forEach(id -> fields.addObject()
                        .put("id", id)
                        .put("name", StringUtils.capitalize(id))
                        .put("custom", false));
        return fields;
    }

    /** In the admin's order, or else by their names. */
    private static List<JsonNode> priorities(Call call) {
        SeverityScale.Survey used = new SeverityScale.Survey();
        call.site().tickets.values().forEach(ticket -> used.add(ticket.triage.severity(), false));
        List<String> names =
                call.site().priorities.isEmpty() ? used.scale(List.of()).names() : call.site().priorities;
        return names.stream()
                .<JsonNode>map(name -> call.render().named("priority", name))
                .toList();
    }

    private static JsonNode values(Call call, String kind, Function<Triage, @Nullable String> value) {
        return Json.array(call.site().tickets.values().stream()
                .flatMap(ticket -> Stream.ofNullable(value.apply(ticket.triage)))
                .distinct()
                .map(name -> call.render().named(kind, name))
                .toList());
    }

    private static void associate(Call call) {
        call.requireAdmin(403);
        if (call.body().findValuesAsText("identifier").stream()
                .anyMatch(id -> call.site().projects.values().stream()
                        .anyMatch(project -> project.teamManaged && id.equals(Long.toString(project.id))))) {
            throw new Refusal(400, "Fields cannot be associated with a team-managed project.");
        }
    }

    private static JsonNode createField(Call call) {
        call.requireAdmin(400);
        return addField(
                call.site(),
                call.body().path("name").asText(),
                call.body().path("type").asText());
    }

    static ObjectNode addField(SandboxSite site, String name, String type) {
        String id = "customfield_" + site.nextId();
        ObjectNode field = Json.object().put("id", id).put("name", name).put("custom", true);
        field.putObject("schema")
                .put(
                        "type",
                        Map.of("float", "number", "datepicker", "date")
                                .getOrDefault(type.replaceFirst(".*:", ""), "string"))
                .put("custom", type);
        site.fields.put(id, field);
        return field;
    }
}
