package dev.bugcast.forecast;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.forecast.ship.TriagedBug;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeveritySet;
import dev.bugcast.history.Standing;
import dev.bugcast.history.Standings;
import dev.bugcast.history.Triage;
import dev.bugcast.history.names.Statuses;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the top bugs that were closed without a fix during a release, since closing them is an easy way to pass the
 * gate unnoticed.
 */
final class UnfixedClosings {

    private UnfixedClosings() {}

    /** Oldest first. Those of other series and products are left out. */
    static List<OpenBugs.ClosedUnfixed> until(int day, ShipEvidence evidence, Standings standings) {
        ProjectView project = evidence.view();
        SeveritySet top = project.severityScale().select(ShipCriterion.TOP);
        List<OpenBugs.ClosedUnfixed> closings = new ArrayList<>();
        for (TriagedBug bug : evidence.projectBugs()) {
            boolean during = bug.resolved() > standings.previousShipDay().toEpochDay() || bug.isOf(evidence.name());
            if (during && bug.resolved() <= day && bug.isIn(top)) {
                Issue issue = project.issues().get(bug.position());
                Triage triage = project.triage(issue);
                String resolution = requireNonNullElse(triage.resolution(), "");
                if (Statuses.leavesUnfixed(resolution)
                        && standings.of(project.foundIn(triage), triage.fixVersions(), LocalDate.MAX)
                                != Standing.ELSEWHERE) {
                    closings.add(new OpenBugs.ClosedUnfixed(
                            issue.key(), project.severityScale().worse(triage), resolution));
                }
            }
        }
        return closings;
    }
}
