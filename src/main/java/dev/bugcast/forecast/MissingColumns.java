package dev.bugcast.forecast;

import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.Gaps;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeveritySet;
import java.util.List;
import java.util.Optional;

/**
 * Tells whether a column that a tracker's export lacks could have held a release.
 *
 * @param criteria as the team has set them
 * @param forecasts whether the verdict rests on a forecast of bugs that are yet to come
 */
record MissingColumns(ShipEvidence evidence, OpenList open, List<ShipCriterion> criteria, boolean forecasts) {

    /** Data that do not say what is resolved are no ordinary export, and the checks themselves say what they lack. */
    Optional<Doubt> doubt() {
        List<String> names = evidence.view().gaps().missingColumns().stream()
                .filter(column -> evidence.view().tellsFixes() && matters(column))
                .sorted()
                .map(MissingColumns::name)
                .toList();
        return Optional.of(new Doubt(
                        Doubt.Kind.MISSING_COLUMN,
                        "the file has no column for the " + String.join(" or the ", names)
                                + ", which could hold this release",
                        "Export all fields. If your team keeps none, add --complete."))
                .filter(doubt -> !names.isEmpty());
    }

    private boolean matters(Gaps.Column column) {
        return switch (column) {
            case TYPE -> countsWork() && open.hasAnyPlanned();
            case SEVERITY ->
                criteria.stream().anyMatch(criterion -> Criteria.lacksSeverities(evidence.view(), criterion))
                        && !open.blocking(SeveritySet.ALL).isEmpty();
            case FOUND_IN -> forecasts || excusesABlocker();
            case PLANNED_FOR -> excusesABlocker() || hasOpenWork();
            case REPORTER -> forecasts;
        };
    }

    private boolean countsWork() {
        return criteria.stream().anyMatch(criterion -> criterion.goal() instanceof ShipCriterion.UnfinishedAtMost);
    }

    /**
     * Whether an open bug under a fixed limit is excused, and might not be if its affected or fix version were known.
     */
    private boolean excusesABlocker() {
        return criteria.stream()
                .filter(criterion -> criterion.fixedOpenLimit().isPresent())
                .anyMatch(criterion -> open.excusesAny(evidence.severities(criterion.severities())));
    }

    private boolean hasOpenWork() {
        ProjectView project = evidence.view();
        return project.work().stream().anyMatch(issue -> project.triage(issue).resolved() == null);
    }

    private static String name(Gaps.Column column) {
        return switch (column) {
            case TYPE -> "issue type";
            case SEVERITY -> "priority";
            case FOUND_IN -> "affected version";
            case PLANNED_FOR -> "fix version";
            case REPORTER -> "reporter";
        };
    }
}
