package dev.bugcast.publish;

import dev.bugcast.config.ForecastField;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.internal.ForecastFields;
import dev.bugcast.store.Notes;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which custom field is which.
 *
 * @param ambiguous the names that several fields share, with those fields' ids
 * @deprecated It knows only Jira. A {@code Doctor} checks the fields of any tracker.
 */
@Deprecated(since = "0.2.0")
public record FieldIds(Map<ForecastField, String> ids, Map<ForecastField, String> ambiguous) {
    /** The site's own fields, which {@code setup} makes. */
    public static FieldIds resolve(Site site, Notes siteNotes) {
        ForecastFields found = ForecastFields.resolve(site, siteNotes);
        return new FieldIds(found.ids(), found.ambiguous());
    }

    public List<ForecastField> missing() {
        return new ForecastFields(ids, ambiguous).missing();
    }

    /** Empty when no name is ambiguous. */
    public Optional<String> ambiguity() {
        return new ForecastFields(ids, ambiguous).ambiguity();
    }
}
