package dev.bugcast.history.facts;

import dev.bugcast.history.BugTypes;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.Labels;
import dev.bugcast.history.names.SeverityLabels;
import dev.bugcast.history.names.SeverityLevel;
import dev.bugcast.history.names.Statuses;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a source says of one issue, with nothing concluded. Every tracker and every file hands these over, so that one
 * rule decides whether it is a bug, whether it is open, and how severe it is. Where two facts disagree, the worse wins.
 * Whether that severity is a top one depends on the whole project, and is for {@link SeverityScale} to say.
 *
 * @param labelsAreTypes whether the source has labels in the place of types, as GitHub has
 * @param otherSeverities the values of other fields that mean severity
 */
public record IssueFacts(
        String type,
        List<String> labels,
        boolean labelsAreTypes,
        State state,
        @Nullable String severity,
        List<String> otherSeverities) {

    /** What the tracker itself knows of a status: Jira's category, Redmine's "closed" flag, or GitHub's state. */
    public enum Category {
        DONE,
        NOT_DONE,
        UNKNOWN;

        public static Category of(boolean done) {
            return done ? DONE : NOT_DONE;
        }

        /** From the key or the name of one of Jira's categories. */
        public static Category named(String name) {
            return Statuses.isKnown(name) ? of(Statuses.isClosed(name)) : UNKNOWN;
        }
    }

    /** Where the issue stands in its workflow. The status and the resolution are empty where the source gives none. */
    public record State(String status, Category category, String resolution, boolean hasResolvedDate) {

        /**
         * Decided by the category, then the status's words, then the resolution. A done category is overridden by a
         * status that says reopened, or that says failed and has no resolution.
         */
        public boolean isOpen() {
            String meant = Statuses.byItsWords(status);
            if (category != Category.UNKNOWN) {
                boolean failed = Statuses.saysFailed(status) && !hasResolution();
                return category == Category.NOT_DONE || Statuses.isReopened(meant) || failed;
            }
            return Statuses.isKnown(meant) ? Statuses.isOpen(meant) : !saysResolved();
        }

        /** Whether it has been closed before and is open again. */
        public boolean isReopened() {
            return keepsOldResolution() || (isOpen() && Statuses.isReopened(Statuses.byItsWords(status)));
        }

        /** Whether it is open but still has a resolution or a resolved date, as some workflows leave on reopening. */
        public boolean keepsOldResolution() {
            return isOpen() && (hasResolvedDate || hasResolution());
        }

        /**
         * How it was closed; null while it is open. A workflow can close an issue and set no resolution, or set Done
         * beside the status Won't Fix.
         */
        public @Nullable String outcome() {
            if (isOpen()) {
                return null;
            }
            String meant = Statuses.asResolution(Statuses.byItsWords(status));
            boolean unfixed = Statuses.leavesUnfixed(meant);
            if (hasResolution() && !(unfixed && resolution.equalsIgnoreCase("Done"))) {
                return resolution;
            }
            return unfixed || CountingRules.USUAL_REJECTIONS.contains(meant)
                    ? meant
                    : StringUtils.defaultIfEmpty(status, null);
        }

        private boolean saysResolved() {
            return resolution.isEmpty() ? hasResolvedDate : hasResolution();
        }

        /** Whether the resolution is set and means resolved. "Unresolved" and "Fix failed" do not. */
        public boolean hasResolution() {
            return !resolution.isEmpty() && !Statuses.isOpen(resolution) && !Statuses.saysFailed(resolution);
        }
    }

    public boolean isBug(BugTypes bugTypes) {
        return bugTypes.includeType(type) || (labelsAreTypes && labels.stream().anyMatch(bugTypes::includeLabel));
    }

    public boolean isOpen() {
        return state.isOpen();
    }

    /**
     * The issue's severities and its outcome, with no versions yet.
     *
     * @param resolved gives the moment of closing, and is asked only if the issue is closed
     */
    public Triage triage(Supplier<Instant> resolved) {
        boolean open = isOpen();
        return new Triage(severity, open ? null : resolution(), open ? null : resolved.get(), List.of(), List.of())
                .withSecondSeverity(secondSeverity(otherSeverities, labels, severity));
    }

    /** Where labels are types, one such as "duplicate" is the resolution too. */
    private @Nullable String resolution() {
        return Labels.resolution(labelsAreTypes ? labels : List.of()).orElse(state.outcome());
    }

    /** The worst possibly top severity in other fields, or in labels such as "release-blocker". Null if none. */
    static @Nullable String secondSeverity(
            List<String> otherSeverities, List<String> labels, @Nullable String severity) {
        if (otherSeverities.isEmpty() && labels.isEmpty()) {
            return null;
        }
        Stream<String> labelled = Stream.of(SeverityLabels.severityAmong(labels))
                .filter(name -> SeverityLevel.meansTop(name) && !name.equals(severity));
        return Stream.concat(otherSeverities.stream().filter(SeverityLevel::mayBeTop), labelled)
                .min(SeverityLevel.WORST_FIRST)
                .orElse(null);
    }
}
