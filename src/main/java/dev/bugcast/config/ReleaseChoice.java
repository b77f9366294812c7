package dev.bugcast.config;

import dev.bugcast.history.CountingRules.ReleaseField;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The setting {@code releaseField}: one of the tracker's own fields or, in Redmine, a custom one. */
record ReleaseChoice(ReleaseField field, @Nullable String custom) {
    static ReleaseChoice read(Value value, TrackerKind tracker) {
        if (tracker == TrackerKind.JIRA) {
            return new ReleaseChoice(
                    value.choice(Map.of(
                            "versions", ReleaseField.AFFECTS_VERSIONS, "fixVersions", ReleaseField.FIX_VERSIONS)),
                    null);
        }
        if (value.text().equalsIgnoreCase("fixVersions")) {
            return new ReleaseChoice(ReleaseField.FIX_VERSIONS, null);
        }
        if (tracker == TrackerKind.GITHUB) {
            throw value.error(
                    "cannot be \"" + value.text()
                            + "\" on GitHub, where a bug's release is its milestone. Leave it out, or use fixVersions, which means that.");
        }
        if (value.text().equalsIgnoreCase("versions")) {
            throw value.error(
                    "cannot be versions on Redmine, which has no Affects Version. Use fixVersions, which is the target version, or name a custom field of versions.");
        }
        return new ReleaseChoice(ReleaseField.AFFECTS_VERSIONS, value.text());
    }
}
