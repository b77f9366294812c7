package dev.bugcast.config;

import dev.bugcast.history.CountingRules.ReleaseField;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The setting {@code releaseField}: one of the tracker's own fields, a custom one in Redmine, dates, or an automatic choice. */
record ReleaseChoice(ReleaseField field, @Nullable String custom, boolean automatic) {
    static final String AUTO = "auto";

    static ReleaseChoice read(Value value, TrackerKind tracker) {
        // Only Jira has affected versions of its own.
        ReleaseField usual = tracker == TrackerKind.JIRA ? ReleaseField.AFFECTS_VERSIONS : ReleaseField.FIX_VERSIONS;
        Map<String, ReleaseChoice> words = new HashMap<>(Map.of(AUTO, new ReleaseChoice(usual, null, true)));
        for (ReleaseField field : ReleaseField.values()) {
            words.put(field.word(), new ReleaseChoice(field, null, false));
        }
        if (tracker == TrackerKind.JIRA
                || Stream.of(AUTO, "dates", "fixVersions").anyMatch(value.text()::equalsIgnoreCase)) {
            return value.choice(words);
        }

        if (tracker == TrackerKind.GITHUB) {
            throw value.error(
                    "cannot be \"" + value.text()
                            + "\" on GitHub, where a bug's release is its milestone. Leave it out, or use fixVersions, which means that, or dates.");
        }
        if (value.text().equalsIgnoreCase("versions")) {
            throw value.error(
                    "cannot be versions on Redmine, which has no Affects Version. Use fixVersions, which is the target version, or name a custom field of versions.");
        }
        return new ReleaseChoice(ReleaseField.AFFECTS_VERSIONS, value.text(), false);
    }
}
