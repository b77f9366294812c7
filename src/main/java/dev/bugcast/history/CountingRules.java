package dev.bugcast.history;

import dev.bugcast.history.names.Statuses;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which bugs count, and whose acts are effort. Names are matched without regard to case.
 *
 * @param severities empty for all
 * @param rejectedResolutions empty to keep rejected bugs
 * @param ignoreUsers globs on a person's id, user name or display name
 * @param severityOrder the worst first; empty to go by the tracker's
 * @param choice whether {@code releaseField} may give way to dates, and what it is called
 */
public record CountingRules(
        ReleaseField releaseField,
        List<String> severities,
        List<String> rejectedResolutions,
        Set<EffortSource> effortFrom,
        List<String> ignoreUsers,
        ZoneId zone,
        List<String> severityOrder,
        FieldChoice choice) {

    public static final List<String> USUAL_REJECTIONS = Statuses.USUAL_REJECTIONS;

    public static final CountingRules DEFAULT = new CountingRules(
            ReleaseField.AFFECTS_VERSIONS,
            List.of(),
            USUAL_REJECTIONS,
            Set.of(EffortSource.REPORTS, EffortSource.ASSIGNEES),
            List.of(),
            ZoneOffset.UTC,
            List.of(),
            new FieldChoice(true, null, List.of(), List.of(), null));

    /** The field that assigns a bug to a release. */
    public enum ReleaseField {
        AFFECTS_VERSIONS,
        FIX_VERSIONS,
        /** No field: a release has the bugs that were filed after the one before it shipped. */
        DATES;

        /** The version names in this field. Empty for {@link #DATES}: use {@link ProjectView#releasesOf}. */
        public List<String> of(Triage triage) {
            return switch (this) {
                case AFFECTS_VERSIONS -> triage.affectsVersions();
                case FIX_VERSIONS -> triage.fixVersions();
                case DATES -> List.of();
            };
        }

        /** As the setting spells it. */
        public String word() {
            return switch (this) {
                case AFFECTS_VERSIONS -> "versions";
                case FIX_VERSIONS -> "fixVersions";
                case DATES -> "dates";
            };
        }
    }

    /**
     * Settings for how versions and bugs are mapped to releases.
     *
     * @param automatic whether releases go by dates when the team does not fill in the release field
     * @param customName the name of the custom field that is read as the affected versions
     * @param putOffTo further version names that mean "deferred", like a backlog
     * @param releasePattern globs for the versions that are releases; empty for all
     * @param kept the previous automatic choice, which changes only on clear evidence; null if there is none
     */
    public record FieldChoice(
            boolean automatic,
            @Nullable String customName,
            List<String> putOffTo,
            List<String> releasePattern,
            @Nullable ReleaseField kept) {
        public static final FieldChoice FIXED = new FieldChoice(false, null, List.of(), List.of(), null);
    }

    /** The acts that show that a person was at work. */
    public enum EffortSource {
        REPORTS,
        ASSIGNEES,
        EVERYONE
    }

    public CountingRules {
        severities = List.copyOf(severities);
        rejectedResolutions = List.copyOf(rejectedResolutions);
        effortFrom = Set.copyOf(effortFrom);
        ignoreUsers = List.copyOf(ignoreUsers);
        severityOrder = List.copyOf(severityOrder);
    }

    /** With the tracker's own order of severities. */
    public CountingRules(
            ReleaseField releaseField,
            List<String> severities,
            List<String> rejectedResolutions,
            Set<EffortSource> effortFrom,
            List<String> ignoreUsers,
            ZoneId zone) {
        this(
                releaseField,
                severities,
                rejectedResolutions,
                effortFrom,
                ignoreUsers,
                zone,
                List.of(),
                FieldChoice.FIXED);
    }

    CountingRules withSeverities(List<String> others) {
        return new CountingRules(
                releaseField, others, rejectedResolutions, effortFrom, ignoreUsers, zone, severityOrder, choice);
    }

    /** A copy with the release field fixed, so that it is no longer chosen automatically. */
    CountingRules settledOn(ReleaseField field) {
        return with(field, false, null);
    }

    /** A copy that remembers the automatic choice of an earlier run. */
    public CountingRules keeping(@Nullable ReleaseField kept) {
        return with(releaseField, choice.automatic(), kept);
    }

    private CountingRules with(ReleaseField field, boolean automatic, @Nullable ReleaseField kept) {
        FieldChoice other =
                new FieldChoice(automatic, choice.customName(), choice.putOffTo(), choice.releasePattern(), kept);
        return new CountingRules(
                field, severities, rejectedResolutions, effortFrom, ignoreUsers, zone, severityOrder, other);
    }

    /** Whether a bug passes the severity filter. */
    boolean admits(Triage triage) {
        return severities.isEmpty() || includes(severities, triage.severity());
    }

    boolean rejects(Triage triage) {
        return rejects(triage.resolution());
    }

    public boolean rejects(@Nullable String resolution) {
        return includes(rejectedResolutions, resolution)
                || (Statuses.NOT_PLANNED.equals(resolution) && includes(rejectedResolutions, "Invalid"));
    }

    boolean countsReports() {
        return effortFrom.contains(EffortSource.REPORTS) || effortFrom.contains(EffortSource.EVERYONE);
    }

    boolean counts(Activity activity) {
        return effortFrom.contains(EffortSource.EVERYONE)
                || (activity.byAssignee() && effortFrom.contains(EffortSource.ASSIGNEES));
    }

    private static boolean includes(List<String> names, @Nullable String name) {
        for (String each : names) {
            if (each.equalsIgnoreCase(name)) {
                return true;
            }
        }
        return false;
    }
}
