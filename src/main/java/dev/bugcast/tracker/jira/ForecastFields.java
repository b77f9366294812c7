package dev.bugcast.tracker.jira;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.store.Database;
import dev.bugcast.store.Notes;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which custom field is which.
 *
 * @param ambiguous the names that several fields share, with those fields' ids
 */
record ForecastFields(Map<ForecastField, String> ids, Map<ForecastField, String> ambiguous) {
    private static final String NOTE = "fields";

    /** The site's own fields, which {@code setup} makes. */
    static ForecastFields resolve(Site site, Notes siteNotes) {
        return among(owned(site.fields().candidates(), ""), site.config().fields(), siteNotes);
    }

    /**
     * One project's fields. A team-managed project cannot use the site's, so any that it has to itself take their
     * place.
     */
    static ForecastFields resolve(Site site, Database database, String project) {
        List<Fields.Field> candidates = site.fields().candidates();
        ForecastFields shared = among(owned(candidates, ""), site.config().fields(), database.notes(Notes.SITE));
        if (candidates.stream().allMatch(field -> field.ownerId().isEmpty())) {
            return shared;
        }
        List<Fields.Field> own = owned(candidates, Long.toString(site.projects().requireVisible(project)));
        Map<String, String> configured = new HashMap<>(site.config().fields());
        configured.values().retainAll(own.stream().map(Fields.Field::id).toList());
        ForecastFields found = among(own, configured, database.notes(project));
        if (found.ids().isEmpty() && found.ambiguous().isEmpty()) {
            Set<String> others = candidates.stream()
                    .filter(field -> !field.ownerId().isEmpty())
                    .map(Fields.Field::id)
                    .collect(Collectors.toSet());
            // An id in the config that belongs to another project is meant for that one.
            return shared.ids().values().stream().noneMatch(others::contains)
                    ? shared
                    : among(owned(candidates, ""), Map.of(), database.notes(project));
        }
        return found;
    }

    private static List<Fields.Field> owned(List<Fields.Field> fields, String ownerId) {
        return fields.stream().filter(field -> field.ownerId().equals(ownerId)).toList();
    }

    /**
     * An id from the config wins, then one that was used before, so that a second field of the same name changes
     * nothing.
     */
    private static ForecastFields among(List<Fields.Field> candidates, Map<String, String> configuredIds, Notes notes) {
        JsonNode before = notes.get(NOTE);
        Map<ForecastField, String> ids = new EnumMap<>(ForecastField.class);
        Map<ForecastField, String> ambiguous = new EnumMap<>(ForecastField.class);
        for (ForecastField field : ForecastField.values()) {
            List<Fields.Field> matches = candidates.stream()
                    .filter(candidate -> candidate.suits(field))
                    .toList();
            String remembered = before.path(field.name()).asText();
            String configured = configuredIds.get(field.title());
            if (configured != null
                    || matches.stream().anyMatch(match -> match.id().equals(remembered))) {
                ids.put(field, requireNonNullElse(configured, remembered));
            } else if (matches.size() == 1) {
                ids.put(field, matches.get(0).id());
            } else if (!matches.isEmpty()) {
                ambiguous.put(field, Fields.ids(matches));
            }
        }
        ObjectNode now = before instanceof ObjectNode known ? known.deepCopy() : Json.object();
        ids.forEach((field, id) -> now.put(field.name(), id));
        if (!now.equals(before)) {
            notes.put(NOTE, now);
        }
        return new ForecastFields(ids, ambiguous);
    }

    /** What to do about a field that Jira will not set. Only Data Center checks screens on an edit. */
    static String advice(Site site) {
        return site.isCloud()
                ? "Run \"bugcast setup\" to add the fields to the project, and check that their "
                        + "context and field configuration include its issue type."
                        + " In a team-managed project, make fields of the same names and types in its settings."
                : "Add the fields to its edit screen.";
    }

    List<ForecastField> missing() {
        return Stream.of(ForecastField.values())
                .filter(field -> !ids.containsKey(field) && !ambiguous.containsKey(field))
                .toList();
    }

    /** Empty when no name is ambiguous. */
    Optional<String> ambiguity() {
        return ambiguous.isEmpty()
                ? Optional.empty()
                : Optional.of(ambiguous.entrySet().stream()
                        .map(entry -> "Several fields are named \""
                                + entry.getKey().title() + "\" (" + entry.getValue() + ").")
                        .collect(Collectors.joining(" ", "", " Put the right id under jira.fields in the config.")));
    }
}
