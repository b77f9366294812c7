package dev.bugcast.forecast.internal.ship;

import dev.bugcast.forecast.ShipCriterion;
import dev.bugcast.forecast.ShipPolicy;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The criteria that apply to a project. Where a team keeps nothing to judge one by, its open bugs stand in. */
final class Criteria {
    private static final ShipCriterion.Goal USUAL_ESCAPES = new ShipCriterion.EscapesAtMost(null);
    private static final ShipCriterion.Goal USUALLY_OPEN = new ShipCriterion.OpenAtMost(null);

    private Criteria() {}

    static List<ShipCriterion> inForce(ShipEvidence evidence, ShipPolicy policy) {
        ProjectView project = evidence.view();
        return policy.shipWhen().stream()
                .flatMap(criterion -> {
                    if (lacksSeverities(project, criterion)) {
                        // With nothing usual, the release rule would stand in, and it does not look at open bugs.
                        ShipCriterion all = new ShipCriterion(
                                evidence.knowsUsual(USUALLY_OPEN) ? USUALLY_OPEN : new ShipCriterion.OpenAtMost(0),
                                null);
                        return project.severityScale().names().isEmpty() ? Stream.of(all) : Stream.of(criterion, all);
                    }
                    return Stream.of(
                            criterion.goal().equals(USUAL_ESCAPES) && !project.tellsEscapes()
                                    ? new ShipCriterion(USUALLY_OPEN, criterion.severities())
                                    : criterion);
                })
                .distinct()
                .toList();
    }

    static Optional<Warning> warning(ShipEvidence evidence, ShipPolicy policy) {
        return policy.shipWhen().stream()
                .filter(criterion -> lacksSeverities(evidence.view(), criterion))
                .findFirst()
                .map(
                        criterion -> new Warning(
                                Warning.Kind.NO_SEVERITIES,
                                "This team's bugs have no severities, so all open bugs count alike: "
                                        + (evidence.knowsUsual(USUALLY_OPEN)
                                                ? "no more may be open than the last releases shipped with."
                                                : "none may be open, until two releases show what is usual or shipWhen sets a limit.")));
    }

    private static boolean lacksSeverities(ProjectView project, ShipCriterion criterion) {
        return criterion.goal() instanceof ShipCriterion.OpenAtMost
                && ShipCriterion.TOP.equals(criterion.severities())
                && project.tellsFixes()
                && project.severityScale().isUnused();
    }
}
