package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.ForecastField;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.tracker.Refusals;
import dev.bugcast.tracker.http.Request;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds and creates custom fields. Names are not unique in Jira, so a name is never taken for an id without a check.
 */
public final class Fields {
    private static final String PREFIX = "com.atlassian.jira.plugin.system.customfieldtypes:";

    private final Api api;

    /**
     * A field. Its type is a custom field's, and empty for a system field.
     *
     * @param ownerId the id of the team-managed project that has it to itself; empty for a field of the whole site
     */
    public record Field(String id, String name, String type, String ownerId) {
        boolean suits(ForecastField wanted) {
            return name.equals(wanted.title()) && type.equals(PREFIX + typeKey(wanted.type()));
        }
    }

    Fields(Api api) {
        this.api = api;
    }

    /** The field that holds severity, by id or by name. */
    Field severity(String nameOrId) {
        return severity(nameOrId, owner -> true);
    }

    /**
     * The same for one project. Where it has a field of that name to itself, the site's and other projects' do not
     * count.
     */
    Field severity(String nameOrId, String project) {
        return severity(nameOrId, owner -> owner.equals(Long.toString(new Projects(api).requireVisible(project))));
    }

    /** The ids of the project's custom fields that mean severity, beside its priority. Free text is never read. */
    List<String> secondSeverities(long projectId) {
        // A token that only reads bugs need not be let at the fields. The doctor tells of it.
        return Refusals.unless(this::visible).orElse(List.of()).stream()
                .filter(field -> SeverityLevel.isFieldName(field.name())
                        && !field.type().endsWith(":textarea")
                        && List.of("", Long.toString(projectId)).contains(field.ownerId()))
                .map(Field::id)
                .sorted()
                .toList();
    }

    /** The field that marks a bug as found in production. Only whether it does is ever kept. */
    Field production(ProductionMarker marker, long projectId) {
        return marker.isInLabels()
                ? new Field(ProductionMarker.LABELS, "Labels", "", "")
                : named("productionField", marker.field(), Long.toString(projectId)::equals);
    }

    private Field severity(String nameOrId, Predicate<String> isOwner) {
        if (nameOrId.equalsIgnoreCase(Triage.PRIORITY)) {
            return new Field(Triage.PRIORITY, "Priority", "", "");
        }
        Field field = named("severityField", nameOrId, isOwner);
        // Whatever this field holds is stored, and texts must not be.
        if (List.of("summary", "description", "comment", "environment").contains(field.id())
                || field.type().endsWith(":textarea")) {
            throw new BadInputException("severityField \"" + nameOrId + "\" holds free text, not a severity.");
        }
        return field;
    }

    private Field named(String setting, String nameOrId, Predicate<String> isOwner) {
        List<Field> fields = visible();
        List<Field> named = fields.stream()
                .filter(field -> field.id().equals(nameOrId) || field.name().equalsIgnoreCase(nameOrId))
                .toList();
        List<Field> own = named.stream()
                .filter(field -> !field.ownerId().isEmpty() && isOwner.test(field.ownerId()))
                .toList();
        List<Field> matches = own.isEmpty()
                ? named.stream().filter(field -> field.ownerId().isEmpty()).toList()
                : own;
        if (matches.isEmpty()) {
            throw new BadInputException(setting + " \"" + nameOrId + "\" is no field of this site."
                    + Spelling.suggest(
                            nameOrId, fields.stream().map(Field::name).toList()));
        }
        if (matches.size() > 1) {
            throw new BadInputException(setting + " \"" + nameOrId + "\" names several fields. Use one of their ids: "
                    + ids(matches) + ".");
        }
        return matches.get(0);
    }

    /** Every field that could be one of Bugcast's. Cloud's plain list leaves out fields that are on no screen yet. */
    List<Field> candidates() {
        Map<String, Field> byId = new LinkedHashMap<>();
        visible().forEach(field -> byId.put(field.id(), field));
        if (api.cloud()) {
            api.ofTheSite("/field/search", this::search).stream()
                    .map(Fields::read)
                    .forEach(field -> byId.putIfAbsent(field.id(), field));
        }
        return List.copyOf(byId.values());
    }

    /** Only admins may search fields, with a token that has the scope. Only they can go on to create one. */
    private List<JsonNode> search() {
        return Refusals.unless(() -> api.all("/field/search?type=custom&query=Bugcast", "values"), 401, 403)
                .orElse(List.of());
    }

    public String create(ForecastField field) {
        String searcher = switch (field.type()) {
            case NUMBER -> "numberrange";
            case DATE -> "daterange";
            case TEXT -> "textsearcher";
        };
        ObjectNode body = Json.object()
                .put("name", field.title())
                .put("description", field.description())
                .put("type", PREFIX + typeKey(field.type()))
                .put("searcherKey", PREFIX + searcher);
        try {
            return api.create("/field", body).path("id").asText();
        } finally {
            api.forgetTheSite();
        }
    }

    /** On Cloud, a field made through the API belongs to no project until it is added to one. */
    void associate(Collection<String> fieldIds, long projectId) {
        if (api.cloud()) {
            ObjectNode body = Json.object();
            body.putArray("associationContexts")
                    .addObject()
                    .put("type", "PROJECT_ID")
                    .put("identifier", projectId);
            ArrayNode fields = body.putArray("fields");
            fieldIds.forEach(id -> fields.addObject().put("type", "FIELD_ID").put("identifier", id));
            api.put("/field/association", body);
        }
    }

    /** Success may have no body. A field that is already there gets 400, or on Cloud 404. */
    public void addToDefaultScreen(String fieldId) {
        String path = api.path("/screens/addToDefault/" + fieldId);
        api.transport().reply(new Request("POST", path, "application/json", new byte[0], true), status -> status < 300);
    }

    static String ids(List<Field> fields) {
        return fields.stream().map(Field::id).collect(Collectors.joining(", "));
    }

    private List<Field> visible() {
        return api.ofTheSite("/field", () -> Api.list(api.get("/field"), "/field")).stream()
                .map(Fields::read)
                .toList();
    }

    private static Field read(JsonNode field) {
        return new Field(
                field.path("id").asText(),
                field.path("name").asText(),
                field.path("schema").path("custom").asText(),
                field.at("/scope/project/id").asText());
    }

    private static String typeKey(ForecastField.Type type) {
        return switch (type) {
            case NUMBER -> "float";
            case DATE -> "datepicker";
            case TEXT -> "textfield";
        };
    }
}
