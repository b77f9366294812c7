package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.config.ForecastField;
import dev.bugcast.jira.Fields;
import dev.bugcast.jira.Site;
import dev.bugcast.store.Notes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which custom field is which.
 *
 * @param ambiguous the names that several fields share, with those fields' ids
 */
public record FieldIds(Map<ForecastField, String> ids, Map<ForecastField, String> ambiguous) {
    private static final String NOTE = "fields";

    /** An id from the config wins, then one that was used before, so that a second field of the same name changes nothing. */
    public static FieldIds resolve(Site site, Notes siteNotes) {
        List<Fields.Field> candidates = site.fields().candidates();
        JsonNode before = siteNotes.get(NOTE);
        Map<ForecastField, String> ids = new EnumMap<>(ForecastField.class);
        Map<ForecastField, String> ambiguous = new EnumMap<>(ForecastField.class);
        for (ForecastField field : ForecastField.values()) {
            List<Fields.Field> matches = candidates.stream()
                    .filter(candidate -> candidate.suits(field))
                    .toList();
            String remembered = before.path(field.name()).asText();
            String configured = site.config().fields().get(field.title());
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
            siteNotes.put(NOTE, now);
        }
        return new FieldIds(ids, ambiguous);
    }

    public List<ForecastField> missing() {
        return Stream.of(ForecastField.values())
                .filter(field -> !ids.containsKey(field) && !ambiguous.containsKey(field))
                .toList();
    }

    /** Empty when no name is ambiguous. */
    public Optional<String> ambiguity() {
        return ambiguous.isEmpty()
                ? Optional.empty()
                : Optional.of(ambiguous.entrySet().stream()
                        .map(entry -> "Several fields are named \""
                                + entry.getKey().title() + "\" (" + entry.getValue() + ").")
                        .collect(Collectors.joining(" ", "", " Put the right id under jira.fields in the config.")));
    }
}
