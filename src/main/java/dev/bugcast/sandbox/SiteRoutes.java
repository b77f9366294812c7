package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.SeverityScale;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The site, its projects and its fields. */
final class SiteRoutes {
    private static final int LARGEST_PROPERTY = 32_768;
    private static final Map<String, String> VALUE_TYPES = Map.of("float", "number", "datepicker", "date");

    private SiteRoutes() {}

    static void addTo(Routes routes, boolean cloud) {
        if (cloud) {
            routes.add("GET /project/search", call -> call.page("values", visible(call), 50, call.render()::project));
            routes.add("GET /priority/search", call -> call.page("values", priorities(call), 50, priority -> priority));
            routes.add(
                    "GET /field/search",
                    call -> call.page("values", call.site().fields.values(), 50, field -> field));
            routes.addSilent("PUT /field/association", SiteRoutes::associate);
        }
        routes.add("GET /serverInfo", SiteRoutes::serverInfo);
        routes.add(
                "GET /myself",
                call -> ((ObjectNode) call.render().user(SandboxSite.ACCOUNT))
                        .put("timeZone", call.site().accountZone().getId())
                        .put("locale", call.site().translations.isEmpty() ? "en_US" : "und"));
        routes.add("GET /mypermissions", SiteRoutes::permissions);
        routes.add("GET /project", call -> Rendering.each(visible(call), call.render()::project));
        routes.add("GET /project/*", call -> {
            ObjectNode project = call.render().project(call.project());
            return project.set(
                    "issueTypes",
                    Rendering.each(IssueRoutes.typeNames(call.site()).toList(), call.render()::issueType));
        });
        routes.add(
                "GET /project/*/versions",
                call -> Rendering.each(call.project().versions.values(), call.render()::version));
        routes.add("GET /project/*/properties/*", call -> property(call, call.project().properties));
        routes.add("PUT /project/*/properties/*", call -> {
            call.requireAdmin(403);
            return setProperty(call, call.project().properties);
        });
        routes.addSilent(
                "DELETE /project/*/properties/*",
                call -> call.project().properties.remove(call.stars().group(2)));
        routes.add("GET /priority", call -> Json.array(priorities(call)));
        routes.add("GET /resolution", SiteRoutes::resolutions);
        routes.add("GET /field", SiteRoutes::fields);
        routes.add("POST /field", 201, SiteRoutes::createField);
        routes.add("POST /screens/addToDefault/*", call -> {
            call.requireAdmin(403);
            if (!call.site().onDefaultScreen.add(call.stars().group(1))) {
                throw new Refusal(cloud ? 404 : 400, "The field already exists on the screen.");
            }
            return MissingNode.getInstance();
        });
    }

    static JsonNode property(Call call, Map<String, JsonNode> properties) {
        String key = call.stars().group(2);
        if (!properties.containsKey(key)) {
            throw new Refusal(404, "The property with key '" + key + "' does not exist.");
        }
        return Json.object().put("key", key).set("value", properties.get(key));
    }

    static JsonNode setProperty(Call call, Map<String, JsonNode> properties) {
        if (call.bytes().length == 0 || call.bytes().length > LARGEST_PROPERTY) {
            throw new Refusal(400, "A property holds from 1 to " + LARGEST_PROPERTY + " characters.");
        }
        properties.put(call.stars().group(2), call.body());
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
                "BROWSE_PROJECTS,CREATE_ISSUES,EDIT_ISSUES,ADD_COMMENTS,EDIT_OWN_COMMENTS,"
                        + "CREATE_ATTACHMENTS,DELETE_OWN_ATTACHMENTS,ADMINISTER_PROJECTS,ADMINISTER")) {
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
        call.site().tickets.values().forEach(ticket -> used.add(ticket.triage));
        List<String> names =
                call.site().priorities.isEmpty() ? used.scale(List.of()).names() : call.site().priorities;
        return names.stream()
                .<JsonNode>map(name -> call.render().named("priority", name))
                .toList();
    }

    private static JsonNode resolutions(Call call) {
        return Json.array(call.site().tickets.values().stream()
                .flatMap(ticket -> Stream.ofNullable(ticket.triage.resolution()))
                .distinct()
                .map(name -> call.render().named("resolution", name))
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
        JsonNode asked = call.body();
        return addField(
                call.site(), asked.path("name").asText(), asked.path("type").asText());
    }

    static ObjectNode addField(SandboxSite site, String name, String type) {
        String id = "customfield_" + site.nextId();
        ObjectNode field = Json.object().put("id", id).put("name", name).put("custom", true);
        field.putObject("schema")
                .put("type", VALUE_TYPES.getOrDefault(type.replaceFirst(".*:", ""), "string"))
                .put("custom", type);
        site.fields.put(id, field);
        return field;
    }
}
