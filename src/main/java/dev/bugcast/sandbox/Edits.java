package dev.bugcast.sandbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.history.Person;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes an issue's fields and records each change in its history, as Jira does. */
record Edits(SandboxSite site, Ticket ticket) {
    static final JsonNode RESOLVING = Json.array(List.of(item("status", "Open", "Resolved")));

    static final List<String> ON_EVERY_SCREEN =
            List.of("project", "issuetype", "summary", "description", "priority", "versions", "fixVersions");
    private static final Set<String> ALSO_SETTABLE = Set.of("components", "assignee", "reporter");

    static ObjectNode item(String field, @Nullable String from, @Nullable String to) {
        return Json.object()
                .put("field", field)
                .put("fieldtype", "jira")
                .put("from", from)
                .put("fromString", from)
                .put("to", to)
                .put("toString", to);
    }

    /** One field that cannot be set refuses the whole edit. */
    void apply(JsonNode values) {
        List<String> refused = values.propertyStream()
                .filter(entry -> !isSettable(entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (!refused.isEmpty()) {
            throw Refusal.ofFields(refused);
        }
        List<JsonNode> items = new ArrayList<>();
        values.forEachEntry((field, value) -> set(field, value, items));
        ticket.changes.add(site.entry(ticket, Json.array(items)));
        site.add(ticket);
    }

    void resolve(@Nullable String resolution) {
        Triage old = ticket.triage;
        Instant now = site.touch(ticket);
        List<JsonNode> items = List.of(
                item("status", ticket.isClosed() ? "Resolved" : "Open", resolution == null ? "Open" : "Resolved"),
                item("resolution", old.resolution(), resolution));
        ticket.triage = old.withResolution(resolution, resolution == null ? null : now);
        ticket.changes.add(new Ticket.Entry(site.nextId(), now, ticket.assignee, Json.array(items)));
    }

    private boolean isSettable(String id, JsonNode value) {
        JsonNode custom = site.fields.get(id);
        if (custom == null) {
            return id.equals("labels")
                    ? !site.has(Quirk.LABELS_OFF_SCREEN)
                    : ON_EVERY_SCREEN.contains(id) || ALSO_SETTABLE.contains(id);
        }
        boolean fits = switch (custom.path("schema").path("type").asText()) {
            case "number" -> value.isNumber();
            case "date" -> Json.date(value) != null;
            default -> value.isTextual();
        };
        String scope = ticket.project.teamManaged ? Long.toString(ticket.project.id) : "";
        return (fits || value.isNull())
                && custom.at("/scope/project/id").asText().equals(scope)
                && !site.has(Quirk.FIELDS_OFF_SCREEN)
                && (site.isCloud() || site.onDefaultScreen.contains(id));
    }

    private void set(String field, JsonNode value, List<JsonNode> items) {
        Triage old = ticket.triage;
        switch (field) {
            case "summary" -> ticket.summary = value.asText();
            case "labels" -> {
                items.add(item(field, String.join(" ", ticket.labels), String.join(" ", Json.texts(value))));
                ticket.labels = Json.texts(value);
            }
            case "issuetype" -> ticket.type = IssueRoutes.typeName(site, value);
            case "reporter" -> ticket.reporter = person(value);
            case "assignee" -> {
                Person next = person(value);
                items.add(item(
                        field, ticket.assignee == null ? null : ticket.assignee.id(), next == null ? null : next.id()));
                ticket.assignee = next;
            }
            case "priority" -> {
                ticket.triage = old.withSeverity(Json.text(value.path("name")));
                items.add(item(field, old.severity(), ticket.triage.severity()));
            }
            case "versions" ->
                ticket.triage =
                        old.withVersions(retag("Version", old.affectsVersions(), value, items), old.fixVersions());
            case "fixVersions" ->
                ticket.triage =
                        old.withVersions(old.affectsVersions(), retag("Fix Version", old.fixVersions(), value, items));
            case "components" -> ticket.triage = old.withComponents(retag("Component", old.components(), value, items));
            case "description" -> ticket.description = value;
            case "project" -> {}
            default -> ticket.customValues.put(field, value.isNumber() ? Json.node(value.asDouble()) : value);
        }
    }

    private List<String> retag(String field, List<String> before, JsonNode value, List<JsonNode> items) {
        String kind = field.equals("Component") ? "component" : "version";
        List<String> after = value.findValuesAsText("name");
        before.stream()
                .filter(name -> !after.contains(name))
                .forEach(name -> items.add(item(field, name, null).put("from", site.idOf(kind, name))));
        after.stream()
                .filter(name -> !before.contains(name))
                .forEach(name -> items.add(item(field, null, name).put("to", site.idOf(kind, name))));
        return after;
    }

    private static @Nullable Person person(JsonNode user) {
        String id = Json.text(user.path(user.has("accountId") ? "accountId" : "name"));
        return id == null ? null : Person.named(id);
    }
}
