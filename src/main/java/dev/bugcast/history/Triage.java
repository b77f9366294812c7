package dev.bugcast.history;

import dev.bugcast.history.names.SeverityLevel;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an issue that people change over its life. It is open while {@code resolved} is null.
 *
 * @param production whether it is marked as found in production
 * @param secondSeverity what a second field or a label says of it, where that may be a top severity
 */
public record Triage(
        @Nullable String severity,
        @Nullable String resolution,
        @Nullable Instant resolved,
        List<String> affectsVersions,
        List<String> fixVersions,
        List<String> components,
        boolean production,
        @Nullable String secondSeverity) {
    /** The id of Jira's own field for severity, which serves unless a project names another. */
    public static final String PRIORITY = "priority";

    public Triage {
        affectsVersions = List.copyOf(affectsVersions);
        fixVersions = List.copyOf(fixVersions);
        components = List.copyOf(components);
    }

    /** With no components. */
    public Triage(
            @Nullable String severity,
            @Nullable String resolution,
            @Nullable Instant resolved,
            List<String> affectsVersions,
            List<String> fixVersions) {
        this(severity, resolution, resolved, affectsVersions, fixVersions, List.of(), false, null);
    }

    /** A copy with this second severity. One that cannot be top is dropped, since it would affect no result. */
    public Triage withSecondSeverity(@Nullable String other) {
        String top = other != null && SeverityLevel.mayBeTop(other) ? other : null;
        return new Triage(severity, resolution, resolved, affectsVersions, fixVersions, components, production, top);
    }

    public Triage withSeverity(@Nullable String other) {
        return new Triage(
                other, resolution, resolved, affectsVersions, fixVersions, components, production, secondSeverity);
    }

    public Triage withResolution(@Nullable String other, @Nullable Instant at) {
        return new Triage(severity, other, at, affectsVersions, fixVersions, components, production, secondSeverity);
    }

    public Triage withVersions(List<String> affects, List<String> fixes) {
        return new Triage(severity, resolution, resolved, affects, fixes, components, production, secondSeverity);
    }

    public Triage withComponents(List<String> others) {
        return new Triage(
                severity, resolution, resolved, affectsVersions, fixVersions, others, production, secondSeverity);
    }

    public Triage withProduction(boolean marked) {
        return new Triage(
                severity, resolution, resolved, affectsVersions, fixVersions, components, marked, secondSeverity);
    }
}
