package dev.bugcast.forecast;

import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.history.ProjectView;
import java.util.List;
import java.util.stream.Stream;

/**
 * The criteria that apply to a release. Where the data cannot judge one, a substitute replaces it, so that less data
 * never opens the gate.
 */
final class Criteria {
    private static final ShipCriterion.Goal USUALLY_OPEN = new ShipCriterion.OpenAtMost(null);

    private Criteria() {}

    /** @param hasWork whether the data show any planned work */
    static List<ShipCriterion> inForce(ShipEvidence evidence, ShipPolicy policy, boolean hasWork) {
        List<ShipCriterion> asked = policy.shipWhen();
        if (isSmallPatch(evidence) && asked.stream().anyMatch(ShipCriterion::limitsOpenBugs)) {
            asked = asked.stream()
                    .filter(ShipCriterion::isInTheTeamsHands)
                    .map(criterion -> withoutTheReleaseRule(criterion, evidence))
                    .toList();
        }
        List<ShipCriterion> all = asked.stream()
                .filter(criterion -> hasWork
                        || !(criterion.goal() instanceof ShipCriterion.UnfinishedAtMost most && most.whereKnown()))
                .flatMap(criterion -> withSubstitutes(criterion, evidence))
                .distinct()
                .toList();
        if (all.isEmpty()) {
            // An empty list would pass every release.
            return asked;
        }
        // A limit of usual on all open bugs makes nearUsual redundant.
        boolean strictOnAll = evidence.counted().isAll()
                && evidence.knowsUsual()
                && all.contains(new ShipCriterion(USUALLY_OPEN, null));
        return all.stream()
                .filter(criterion -> !strictOnAll || !criterion.equals(ShipCriterion.OPEN_NEAR_USUAL))
                .toList();
    }

    /**
     * Turns {@code openAtMost: usual} into a limit of 0 while no usual number is known. Otherwise the release rule
     * would replace it, and that ignores open bugs.
     */
    private static ShipCriterion withoutTheReleaseRule(ShipCriterion criterion, ShipEvidence evidence) {
        return criterion.goal().equals(USUALLY_OPEN) && !evidence.knowsUsual()
                ? new ShipCriterion(new ShipCriterion.OpenAtMost(0), criterion.severities())
                : criterion;
    }

    /**
     * Whether it follows a release of its own series, and has too few bugs for a forecast. Where a team's point
     * releases usually have enough, a lack of bugs is rather a lack of testing.
     */
    private static boolean isSmallPatch(ShipEvidence evidence) {
        String name = evidence.name();
        if (name == null || evidence.hasTrend() || !evidence.view().calendar().followsItsOwnSeries(name)) {
            return false;
        }
        List<ReleaseLog> patches = evidence.earlier().alike().stream()
                .filter(other -> other.number().isPointRelease())
                .toList();
        long large = patches.stream()
                .filter(other -> other.bugsOn(other.shipDay()) >= ProjectView.FEWEST_BUGS)
                .count();
        return 2 * large <= patches.size();
    }

    /** The criterion, or its substitutes where severities, escapes or versions are missing. */
    private static Stream<ShipCriterion> withSubstitutes(ShipCriterion criterion, ShipEvidence evidence) {
        ProjectView project = evidence.view();
        if (lacksSeverities(project, criterion)) {
            ShipCriterion all = withoutTheReleaseRule(new ShipCriterion(USUALLY_OPEN, null), evidence);
            return project.severityScale().names().isEmpty() ? Stream.of(all) : Stream.of(criterion, all);
        }
        if (!criterion.goal().equals(ShipCriterion.USUAL_ESCAPES.goal())) {
            return Stream.of(criterion);
        }
        ShipCriterion pace = new ShipCriterion(new ShipCriterion.UsualPace(), criterion.severities());
        if (!project.tellsEscapes()) {
            return Stream.of(new ShipCriterion(USUALLY_OPEN, criterion.severities()), pace);
        }
        return UnversionedSurge.of(evidence).isPresent() ? Stream.of(criterion, pace) : Stream.of(criterion);
    }

    static List<Warning> warnings(ShipEvidence evidence, ShipPolicy policy) {
        String limit = evidence.knowsUsual()
                ? "no more may be open than the last releases shipped with."
                : "none may be open, until two releases show what is usual or shipWhen sets a limit.";
        String text = "This team's bugs have no severities, so all open bugs count alike: " + limit;
        boolean lacks = policy.shipWhen().stream().anyMatch(criterion -> lacksSeverities(evidence.view(), criterion));
        return lacks ? List.of(new Warning(Warning.Kind.NO_SEVERITIES, text)) : List.of();
    }

    static boolean lacksSeverities(ProjectView project, ShipCriterion criterion) {
        return criterion.goal() instanceof ShipCriterion.OpenAtMost
                && ShipCriterion.TOP.equals(criterion.severities())
                && project.tellsFixes()
                && project.severityScale().isUnused();
    }
}
