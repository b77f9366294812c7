package dev.bugcast.sandbox;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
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
final class Edits {
    static final JsonNode RESOLVING = Json.array(List.of(item("status", "Open", "Resolved")));

    private static final Set<String> SYSTEM_FIELDS = Set.of(
            "project",
            "summary",
            "description",
            "issuetype",
            "labels",
            "priority",
            "versions",
            "fixVersions",
            "components",
            "assignee",
            "reporter");

    private Edits() {}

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
    static void apply(SandboxSite site, Ticket ticket, JsonNode values) {
        List<String> refused = values.propertyStream()
                .filter(entry -> !isSettable(
                        site, requireNonNull(site.projects.get(ticket.project)), entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (!refused.isEmpty()) {
            throw Refusal.ofFields(refused);
        }
        List<JsonNode> items = new ArrayList<>();
        values.forEachEntry((field, value) -> set(site, ticket, field, value, items));
        ticket.changes.add(new Ticket.Entry(site.nextId(), site.touch(ticket), SandboxSite.ACCOUNT, Json.array(items)));
        site.add(ticket);
    }

    static void resolve(SandboxSite site, Ticket ticket, @Nullable String resolution) {
        Triage old = ticket.triage;
        Instant now = site.touch(ticket);
        List<JsonNode> items = List.of(
                item("status", ticket.isClosed() ? "Resolved" : "Open", resolution == null ? "Open" : "Resolved"),
                item("resolution", old.resolution(), resolution));
        ticket.triage = old.withResolution(resolution, resolution == null ? null : now);
        ticket.changes.add(new Ticket.Entry(site.nextId(), now, ticket.assignee, Json.array(items)));
    }

    private static boolean isSettable(SandboxSite site, SandboxProject project, String id, JsonNode value) {
        JsonNode custom = site.fields.get(id);
        if (custom == null) {
            return SYSTEM_FIELDS.contains(id) && !(id.equals("labels") && site.has(Quirk.LABELS_OFF_SCREEN));
        }
        boolean fits = switch (custom.path("schema").path("type").asText()) {
            case "number" -> value.isNumber();
            case "date" -> Json.date(value) != null;
            default -> value.isTextual();
        };
        return (fits || value.isNull())
                && custom.at("/scope/project/id").asText().equals(project.teamManaged ? Long.toString(project.id) : "")
                && !site.has(Quirk.FIELDS_OFF_SCREEN)
                && (site.isCloud() || site.onDefaultScreen.contains(id));
    }

    private static void set(SandboxSite site, Ticket ticket, String field, JsonNode value, List<JsonNode> items) {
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
                ticket.triage = old.withVersions(
                        retag(site, "Version", old.affectsVersions(), value, items), old.fixVersions());
            case "fixVersions" ->
                ticket.triage = old.withVersions(
                        old.affectsVersions(), retag(site, "Fix Version", old.fixVersions(), value, items));
            case "components" ->
                ticket.triage = old.withComponents(retag(site, "Component", old.components(), value, items));
            case "description" -> ticket.description = value;
            case "project" -> {}
            default ->
                ticket.customValues.put(
                        field, value.isNumber() ? JsonNodeFactory.instance.numberNode(value.asDouble()) : value);
        }
    }

    private static List<String> retag(
            SandboxSite site, String field, List<String> before, JsonNode value, List<JsonNode> items) {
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
