package dev.bugcast.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of an issue that people change over its life. It is open while {@code resolved} is null. */
public record Triage(
        @Nullable String severity,
        @Nullable String resolution,
        @Nullable Instant resolved,
        List<String> affectsVersions,
        List<String> fixVersions) {
    /** The id of Jira's own field for severity, which serves unless a project names another. */
    public static final String PRIORITY = "priority";

    public Triage {
        affectsVersions = List.copyOf(affectsVersions);
        fixVersions = List.copyOf(fixVersions);
    }

    Triage reopened() {
        return new Triage(severity, null, null, affectsVersions, fixVersions);
    }
}
