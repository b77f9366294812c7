package dev.bugcast.history;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an issue that people change over its life. It is open while {@code resolved} is null.
 *
 * @param production whether it is marked as found in production
 */
public record Triage(
        @Nullable String severity,
        @Nullable String resolution,
        @Nullable Instant resolved,
        List<String> affectsVersions,
        List<String> fixVersions,
        List<String> components,
        boolean production) {
    /** The id of Jira's own field for severity, which serves unless a project names another. */
    public static final String PRIORITY = "priority";

    public Triage {
        affectsVersions = List.copyOf(affectsVersions);
        fixVersions = List.copyOf(fixVersions);
        components = List.copyOf(components);
    }

    /** Not marked as found in production. */
    public Triage(
            @Nullable String severity,
            @Nullable String resolution,
            @Nullable Instant resolved,
            List<String> affectsVersions,
            List<String> fixVersions,
            List<String> components) {
        this(severity, resolution, resolved, affectsVersions, fixVersions, components, false);
    }

    /** With no components. */
    public Triage(
            @Nullable String severity,
            @Nullable String resolution,
            @Nullable Instant resolved,
            List<String> affectsVersions,
            List<String> fixVersions) {
        this(severity, resolution, resolved, affectsVersions, fixVersions, List.of());
    }

    public Triage withSeverity(@Nullable String other) {
        return new Triage(other, resolution, resolved, affectsVersions, fixVersions, components, production);
    }

    public Triage withResolution(@Nullable String other, @Nullable Instant at) {
        return new Triage(severity, other, at, affectsVersions, fixVersions, components, production);
    }

    public Triage withVersions(List<String> affects, List<String> fixes) {
        return new Triage(severity, resolution, resolved, affects, fixes, components, production);
    }

    public Triage withComponents(List<String> others) {
        return new Triage(severity, resolution, resolved, affectsVersions, fixVersions, others, production);
    }

    public Triage withProduction(boolean marked) {
        return new Triage(severity, resolution, resolved, affectsVersions, fixVersions, components, marked);
    }
}
