package dev.bugcast.forecast.ship;

import dev.bugcast.history.CountingStatus;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Person;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeveritySet;
import dev.bugcast.history.Triage;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bug of any severity, with what shipping needs to know of it. Days are epoch days.
 *
 * @param position among the project's issues
 * @param key empty once it is resolved, since only open bugs are ever named
 * @param resolved {@link #OPEN} while it is open
 * @param timed false where only the fact that it was resolved is known, and not when
 * @param triage without its resolution, so that a million bugs share a few
 */
public record TriagedBug(
        int position,
        String key,
        int filed,
        int resolved,
        boolean timed,
        boolean rejected,
        Triage triage,
        List<String> releases,
        @Nullable String assignee) {
    static final int OPEN = Integer.MAX_VALUE;

    /** Every bug that the project had by its as-of date, oldest first. */
    public static List<TriagedBug> allOf(ProjectView project) {
        ProjectView unfiltered = project.withSeverities(List.of());
        ZoneId zone = project.rules().zone();
        List<TriagedBug> bugs = new ArrayList<>();
        Map<Triage, Triage> undated = new HashMap<>();
        for (int position = 0; position < project.issues().size(); position++) {
            Issue issue = project.issues().get(position);
            CountingStatus verdict = unfiltered.verdict(issue, null);
            if (verdict == CountingStatus.COUNTED || verdict == CountingStatus.REJECTED) {
                Triage triage = project.triage(issue);
                Instant resolved = triage.resolved();
                Person assignee = issue.assignee();
                int filed = day(issue.created(), zone);
                bugs.add(new TriagedBug(
                        position,
                        resolved == null ? issue.key() : "",
                        filed,
                        resolved == null ? OPEN : Math.max(day(resolved, zone), filed),
                        !issue.created().equals(resolved),
                        verdict == CountingStatus.REJECTED,
                        undated.computeIfAbsent(triage.withResolution(null, null), same -> same),
                        project.releasesOf(issue),
                        assignee == null ? null : assignee.id()));
            }
        }
        bugs.sort(Comparator.comparingInt(TriagedBug::filed)
                .thenComparingInt(bug -> bug.key().length())
                .thenComparing(TriagedBug::key)
                .thenComparingInt(TriagedBug::resolved));
        return bugs;
    }

    private static int day(Instant moment, ZoneId zone) {
        return (int) LocalDate.ofInstant(moment, zone).toEpochDay();
    }

    /** With null, any release. */
    public boolean isOf(@Nullable String release) {
        return release == null || releases.contains(release);
    }

    /** Whether its severity is among these. */
    public boolean isIn(SeveritySet severities) {
        return severities.has(triage);
    }

    public boolean isOpenOn(int day) {
        return filed <= day && resolved > day;
    }

    /** After one day, up to and including another. */
    public boolean isFiledBetween(int after, int until) {
        return filed > after && filed <= until;
    }
}
