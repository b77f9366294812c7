package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import dev.bugcast.history.facts.IssueFacts;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.NonBugTypes;
import dev.bugcast.tracker.TrackerException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a project's ids stand for, and which of them its settings mean. Journals hold only ids.
 *
 * @param severityField a custom field's id; null for the priority
 * @param severities the names of that field's values, where it holds ids
 * @param severityOrder the worst first; empty where a custom field's values do not show which way they run
 * @param versionField a custom field's id; null for the target version
 * @param productionField a custom field's id, or {@link #CATEGORY}; null where nothing marks a bug as found in
 *     production
 * @param productionValues the names of that field's values, where it is a list
 */
record Catalogue(
        Settings settings,
        List<String> bugTrackers,
        Map<String, Status> statuses,
        Map<String, String> priorities,
        Map<String, String> categories,
        Versions versions,
        @Nullable String severityField,
        Map<String, String> severities,
        List<String> severityOrder,
        @Nullable String versionField,
        @Nullable String productionField,
        Map<String, String> productionValues,
        ValueNames valueNames) {
    static final String CATEGORY = "category";

    record Status(String name, boolean closed) {}

    static Catalogue read(RedmineApi api, RedmineProject project, Settings settings) {
        if (!project.hasModule("issue_tracking")) {
            throw new TrackerException("Project " + project.key() + " has its Issue tracking module turned off.");
        }
        Map<String, Status> statuses = new TreeMap<>();
        for (JsonNode status : api.list("/issue_statuses.json", "issue_statuses")) {
            String name = status.path("name").asText();
            statuses.put(
                    status.path("id").asText(),
                    new Status(name, status.path("is_closed").asBoolean()));
        }
        List<String> bugTrackers = bugTrackers(project.trackers(), settings);
        NonBugTypes others = new NonBugTypes(settings);
        others.requireAmong(project.trackers().values(), "tracker of this project");
        others.requireNoneOf(bugTrackers.stream().map(project.trackers()::get).toList());
        Supplier<Map<String, String>> fields = () -> bugTrackers.stream()
                .flatMap(id -> project.fieldsOn(id).stream())
                .reduce((some, more) -> {
                    some.putAll(more);
                    return some;
                })
                .orElseGet(project::listedFields);
        String severityField = settings.severityField().equalsIgnoreCase(Triage.PRIORITY)
                ? null
                : field("severityField", settings.severityField(), fields.get());
        String versionField = settings.source().versionField();
        List<JsonNode> priorities = api.list("/enumerations/issue_priorities.json", "issue_priorities");
        Map<String, String> choices = severityField == null ? Map.of() : Choices.of(api, project, severityField);
        Map<String, String> namedIds = new TreeMap<>(choices);
        namedIds.entrySet().removeIf(choice -> choice.getKey().equals(choice.getValue()));
        ProductionMarker marker = settings.meanings().production();
        String productionField = marker.isInLabels()
                ? null
                : (marker.field().equalsIgnoreCase(CATEGORY)
                        ? CATEGORY
                        : field("productionField", marker.field(), fields.get()));
        return new Catalogue(
                settings,
                bugTrackers,
                statuses,
                JsonLists.byId(priorities, "name"),
                project.names("issue_categories"),
                Versions.read(api, project),
                severityField,
                namedIds,
                severityField == null ? worstFirst(priorities) : worstFirst(choices),
                versionField == null ? null : field("releaseField", versionField, fields.get()),
                productionField,
                productionField == null || productionField.equals(CATEGORY)
                        ? Map.of()
                        : Choices.of(api, project, productionField),
                new ValueNames(api, project));
    }

    /** Redmine lists the lowest first. One that is out of use must not take the head. */
    private static List<String> worstFirst(List<JsonNode> priorities) {
        List<String> names = new ArrayList<>();
        for (JsonNode priority : priorities) {
            if (priority.path("active").asBoolean(true)) {
                names.add(0, priority.path("name").asText());
            }
        }
        return names;
    }

    private static List<String> worstFirst(Map<String, String> choices) {
        List<String> names = List.copyOf(choices.values());
        return SeverityScale.direction(names) == 0 ? List.of() : SeverityScale.worstFirst(names);
    }

    /** Where the settings name Bug and the site has no such tracker, its Defect is meant. */
    private static List<String> bugTrackers(Map<String, String> trackers, Settings settings) {
        Set<String> ids = new TreeSet<>();
        List<BugTypes> each = settings.issueTypes().isEmpty()
                ? List.of(BugTypes.BY_MEANING)
                : settings.issueTypes().stream()
                        .map(type -> new BugTypes(List.of(type)))
                        .toList();
        for (BugTypes wanted : each) {
            List<String> found = trackers.keySet().stream()
                    .filter(id -> wanted.includeType(requireNonNull(trackers.get(id))))
                    .toList();
            Optional<String> defect = idOf(trackers, "Defect"::equalsIgnoreCase)
                    .filter(id -> wanted.usualName().equalsIgnoreCase(BugTypes.BUG));
            ids.addAll(found.isEmpty() ? List.of(defect.orElseThrow(() -> noSuchTracker(wanted, trackers))) : found);
        }
        return List.copyOf(ids);
    }

    private static BadInputException noSuchTracker(BugTypes wanted, Map<String, String> trackers) {
        String fault = wanted.goByMeaning()
                ? "No tracker's name means a bug, so name yours in issueTypes, and let this account view it."
                : "issueTypes names \"" + wanted.usualName()
                        + "\", which is no tracker of this project, or one whose issues this account may not view.";
        return new BadInputException(
                fault + " It sees: " + (trackers.isEmpty() ? "none" : String.join(", ", trackers.values())) + ".");
    }

    private static String field(String setting, String nameOrId, Map<String, String> fields) {
        return Optional.of(nameOrId.replaceFirst("^cf_", ""))
                .filter(fields::containsKey)
                .or(() -> idOf(fields, nameOrId::equalsIgnoreCase))
                .orElseThrow(() -> new BadInputException(setting + " \"" + nameOrId
                        + "\" is no custom field of this project's bugs, or is hidden from this account's role."
                        + Spelling.suggest(nameOrId, fields.values())));
    }

    static Optional<String> idOf(Map<String, String> names, Predicate<String> wanted) {
        return names.entrySet().stream()
                .filter(entry -> wanted.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A status that has been deleted is open. */
    IssueFacts.State state(String statusId) {
        Status status = statuses.getOrDefault(statusId, new Status("", false));
        return new IssueFacts.State(status.name(), IssueFacts.Category.of(status.closed()), "", false);
    }

    /** Null for a status that is open. */
    @Nullable
    String resolution(String statusId) {
        return state(statusId).outcome();
    }

    /** Whether a value of the production field, as an issue or a journal holds it, marks the bug. */
    boolean marks(@Nullable String value) {
        Map<String, String> named = CATEGORY.equals(productionField) ? categories : productionValues;
        return value != null && settings.meanings().production().isAmong(List.of(named.getOrDefault(value, value)));
    }

    /** A field of versions holds ids, and a plain list holds names. */
    Optional<String> versionId(String value) {
        Optional<String> named = versionNamed(value);
        String own = versions.own(value);
        if (versions.byId().containsKey(own)
                && named.filter(id -> !id.equals(own)).isPresent()) {
            throw new BadInputException("releaseField holds \"" + value
                    + "\", which is one version's name and another's id, and Redmine does not say "
                    + "which is meant. Rename that version, such as to v"
                    + value + ".");
        }
        return versions.byId().containsKey(own) ? Optional.of(own) : named;
    }

    Optional<String> versionNamed(String name) {
        return versions.byId().keySet().stream()
                .filter(id -> requireNonNull(versions.byId().get(id)).name().equals(name))
                .findFirst();
    }

    /** Every name that is stored with an issue, by its kind and id. */
    Map<String, String> values() {
        Map<String, String> values = new TreeMap<>();
        statuses.forEach((id, status) -> values.put("status:" + id, status.name() + " " + status.closed()));
        priorities.forEach((id, name) -> values.put("priority:" + id, name));
        categories.forEach((id, name) -> values.put("category:" + id, name));
        severities.forEach((id, name) -> values.put("severity:" + id, name));
        productionValues.forEach((id, name) -> values.put("production:" + id, name));
        if (versionField != null) {
            // A plain list holds names, which a rename leaves behind.
            versions.byId().forEach((id, version) -> values.put("version:" + id, version.name()));
        }
        return values;
    }
}
