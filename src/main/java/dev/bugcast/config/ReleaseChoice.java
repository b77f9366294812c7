package dev.bugcast.config;

import dev.bugcast.history.CountingRules.ReleaseField;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The setting {@code releaseField}: one of the tracker's own fields, a custom one, dates, or an automatic choice. */
record ReleaseChoice(ReleaseField field, @Nullable String custom, boolean automatic) {
    static final String AUTO = "auto";

    static ReleaseChoice read(Value value, TrackerKind tracker) {
        boolean hasAffected = tracker.has(TrackerKind.Trait.AFFECTED_VERSIONS);
        ReleaseField usual = hasAffected ? ReleaseField.AFFECTS_VERSIONS : ReleaseField.FIX_VERSIONS;
        Map<String, ReleaseChoice> words = new HashMap<>(Map.of(AUTO, new ReleaseChoice(usual, null, true)));
        for (ReleaseField field : ReleaseField.values()) {
            words.put(field.word(), new ReleaseChoice(field, null, false));
        }
        if (hasAffected || Stream.of(AUTO, "dates", "fixVersions").anyMatch(value.text()::equalsIgnoreCase)) {
            return value.choice(words);
        }

        if (!tracker.has(TrackerKind.Trait.CUSTOM_RELEASE_FIELD)) {
            throw value.error("cannot be \"" + value.text() + "\" on " + tracker.title()
                    + ", where a bug's release is its " + tracker.wording().planField()
                    + ". Leave it out, or use fixVersions, which means that, or dates.");
        }
        if (value.text().equalsIgnoreCase("versions")) {
            throw value.error("cannot be versions on " + tracker.title()
                    + ", which has no Affects Version. Use fixVersions, which is the "
                    + tracker.wording().planField() + ", or name a custom field of versions.");
        }
        return new ReleaseChoice(ReleaseField.AFFECTS_VERSIONS, value.text(), false);
    }
}
