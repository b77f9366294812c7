package dev.bugcast.publish;

import dev.bugcast.forecast.OpenBugs;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.Statuses;
import dev.bugcast.history.names.Translations;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why a bug no longer blocks a release. The names are stored on forecast issues, so do not rename them. */
enum Clearance {
    FIXED("fixed"),
    REJECTED("closed without a fix"),
    LOWERED("lowered in severity"),
    DEFERRED("put off"),
    ACCEPTED("accepted as a risk"),
    KNOWN("open when the previous release shipped"),
    ELSEWHERE("moved to another series or product"),
    WITHIN_LIMIT("left open, within the limit"),
    NOT_COVERED("left open, and no longer covered by the settings"),
    GONE("deleted, moved or no longer counted as a bug");

    /** It follows "it was" or "they were". */
    final String phrase;

    Clearance(String phrase) {
        this.phrase = phrase;
    }

    /** The reason for each key. {@code blocked} is the day of the last forecast in which they blocked the release. */
    static Map<String, Clearance> of(List<String> keys, ProjectView project, OpenBugs open, LocalDate blocked) {
        Map<String, Clearance> reasons = new HashMap<>();
        keys.forEach(key -> reasons.put(key, GONE));
        Instant since = blocked.atStartOfDay(project.rules().zone()).toInstant();
        Stream.concat(
                        project.issues().stream().filter(issue -> issue.role() == Issue.Role.BUG),
                        project.work().stream())
                .filter(issue -> reasons.containsKey(issue.key()))
                .forEach(issue -> reasons.put(issue.key(), of(issue, project, open, since)));
        return reasons;
    }

    private static Clearance of(Issue issue, ProjectView project, OpenBugs open, Instant since) {
        Triage now = project.triage(issue);
        if (now.resolved() != null) {
            return isRejection(now.resolution(), project.rules()) ? REJECTED : FIXED;
        }
        if (open.accepted().stream().anyMatch(bug -> bug.key().equals(issue.key()))) {
            return ACCEPTED;
        }
        Clearance bySeverity = issue.earlier().stream()
                        .anyMatch(old -> !old.until().isBefore(since) && !hasSameSeverity(old.triage(), now))
                ? LOWERED
                : NOT_COVERED;
        for (OpenBugs.Uncounted bug : open.uncounted()) {
            if (bug.key().equals(issue.key())) {
                return switch (bug.why()) {
                    case ACCEPTED -> ACCEPTED;
                    case DEFERRED -> DEFERRED;
                    case KNOWN -> KNOWN;
                    case ELSEWHERE -> ELSEWHERE;
                    case OTHER_SEVERITY -> bySeverity;
                };
            }
        }
        boolean counted = open.blocking().stream().anyMatch(bug -> bug.key().equals(issue.key()));
        return counted && bySeverity != LOWERED ? WITHIN_LIMIT : bySeverity;
    }

    /** Whether a resolution means "closed without a fix", even if the settings count such bugs as found. */
    private static boolean isRejection(@Nullable String resolution, CountingRules rules) {
        if (resolution == null) {
            return false;
        }
        String english = Translations.english(resolution);
        return rules.rejectedResolutions().stream().anyMatch(resolution::equalsIgnoreCase)
                || CountingRules.USUAL_REJECTIONS.stream().anyMatch(english::equalsIgnoreCase)
                || Statuses.leavesUnfixed(resolution);
    }

    private static boolean hasSameSeverity(Triage one, Triage other) {
        return Objects.equals(one.severity(), other.severity())
                && Objects.equals(one.secondSeverity(), other.secondSeverity());
    }
}
