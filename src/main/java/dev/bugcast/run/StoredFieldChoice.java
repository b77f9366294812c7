package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import dev.bugcast.store.Notes;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored result of {@code releaseField: auto}.
 *
 * @param changed the day on which it replaced an earlier choice; null for the first
 */
record StoredFieldChoice(
        CountingRules.ReleaseField field, @Nullable LocalDate changed) {
    private static final String NOTE = "releasesBy";

    /** For how many days a changed choice gets a warning, since not everyone reads every night's comment. */
    private static final int ANNOUNCED_DAYS = 14;

    static Optional<StoredFieldChoice> read(Notes notes) {
        JsonNode note = notes.get(NOTE);
        return Stream.of(CountingRules.ReleaseField.values())
                .filter(field -> field.word().equals(note.path("field").asText()))
                .findFirst()
                .map(field -> new StoredFieldChoice(field, Json.date(note.path("changed"))));
    }

    /** The choice to store after this run. Empty where the settings name the field, or no version has shipped yet. */
    static Optional<StoredFieldChoice> tonight(ProjectView project, Notes notes) {
        CountingRules.ReleaseField field = project.rules().releaseField();
        if (project.whyThisField().isEmpty() || project.shipDates().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(read(notes)
                .map(before -> before.field() == field ? before : new StoredFieldChoice(field, project.asOf()))
                .orElse(new StoredFieldChoice(field, null)));
    }

    void keep(Notes notes) {
        notes.put(NOTE, Json.object().put("field", field.word()).put("changed", Objects.toString(changed, null)));
    }

    Optional<Warning> warning(ProjectView project) {
        return Optional.ofNullable(changed)
                .filter(day -> !day.isAfter(project.asOf())
                        && day.plusDays(ANNOUNCED_DAYS).isAfter(project.asOf()))
                .map(day -> new Warning(
                        Warning.Kind.RELEASE_FIELD_CHANGED,
                        "Since " + day + ", releases go by "
                                + (field == CountingRules.ReleaseField.DATES ? "date" : "the bugs' versions")
                                + ", because " + project.whyThisField().orElseThrow()
                                + ". To choose for good, set releaseField."));
    }
}
