package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.CountingRules;
import dev.bugcast.history.ProjectView;
import org.jspecify.annotations.Nullable;

/**
 * How a project's bugs were sorted into releases.
 *
 * @param releasesBy {@code versions}, {@code fixVersions}, {@code dates}, or a custom field's name
 * @param because why the automatic choice came to that, as a clause; null where the settings name it
 * @param tellsEscapes false where releases go by dates and no bug is marked as found in production
 */
public record Basis(
        String releasesBy, boolean byDates, @Nullable String because, boolean tellsEscapes) {
    public static final Basis VERSIONS =
            new Basis(CountingRules.ReleaseField.AFFECTS_VERSIONS.word(), false, null, true);

    public static Basis of(ProjectView project) {
        CountingRules rules = project.rules();
        String by = requireNonNullElse(
                rules.choice().customName(), rules.releaseField().word());
        String because = project.whyThisField().orElse(null);
        return new Basis(by, project.dateReleases().isPresent(), because, project.tellsEscapes());
    }
}
