package dev.bugcast.forecast.internal.ship;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import java.util.List;
import java.util.stream.Stream;

/** The criteria that apply to a project. Where a team keeps too little to judge one by, others stand in, so that less data never opens the gate. */
final class Criteria {
    private static final ShipCriterion.Goal USUALLY_OPEN = new ShipCriterion.OpenAtMost(null);

    private Criteria() {}

    static List<ShipCriterion> inForce(ShipEvidence evidence, ShipPolicy policy) {
        return policy.shipWhen().stream()
                .flatMap(criterion -> inPlaceOf(criterion, evidence))
                .distinct()
                .toList();
    }

    private static Stream<ShipCriterion> inPlaceOf(ShipCriterion criterion, ShipEvidence evidence) {
        ProjectView project = evidence.view();
        if (lacksSeverities(project, criterion)) {
            // With nothing usual, the release rule would stand in, and it does not look at open bugs.
            ShipCriterion all =
                    new ShipCriterion(evidence.knowsUsual() ? USUALLY_OPEN : new ShipCriterion.OpenAtMost(0), null);
            return project.severityScale().names().isEmpty() ? Stream.of(all) : Stream.of(criterion, all);
        }
        if (!criterion.goal().equals(new ShipCriterion.EscapesAtMost(null))) {
            return Stream.of(criterion);
        }
        ShipCriterion pace = new ShipCriterion(new ShipCriterion.UsualPace(), criterion.severities());
        if (!project.tellsEscapes()) {
            return Stream.of(new ShipCriterion(USUALLY_OPEN, criterion.severities()), pace);
        }
        // The escapes are forecast from a release's own bugs, and cannot see those that name no version.
        List<TriagedBug> lately = evidence.projectBugs().stream()
                .filter(bug -> bug.filed() > evidence.today() - ShipCriterion.UsualPace.DAYS)
                .toList();
        boolean mostlyStrays =
                2 * lately.stream().filter(bug -> bug.releases().isEmpty()).count() > lately.size();
        boolean patch = project.calendar().isPatch(requireNonNullElse(evidence.name(), ""));
        return mostlyStrays && evidence.knowsUsual() && !patch ? Stream.of(criterion, pace) : Stream.of(criterion);
    }

    static List<Warning> warnings(ShipEvidence evidence, ShipPolicy policy) {
        String limit = evidence.knowsUsual()
                ? "no more may be open than the last releases shipped with."
                : "none may be open, until two releases show what is usual or shipWhen sets a limit.";
        String text = "This team's bugs have no severities, so all open bugs count alike: " + limit;
        boolean lacks = policy.shipWhen().stream().anyMatch(criterion -> lacksSeverities(evidence.view(), criterion));
        return lacks ? List.of(new Warning(Warning.Kind.NO_SEVERITIES, text)) : List.of();
    }

    private static boolean lacksSeverities(ProjectView project, ShipCriterion criterion) {
        return criterion.goal() instanceof ShipCriterion.OpenAtMost
                && ShipCriterion.TOP.equals(criterion.severities())
                && project.tellsFixes()
                && project.severityScale().isUnused();
    }
}
