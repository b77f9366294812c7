package dev.bugcast.forecast;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.ship.ShipEvidence;
import dev.bugcast.history.Doubt;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.SeveritySet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lists everything that could hide a blocker from a release's checks: gaps in the data's source, and open bugs that
 * have vanished or cannot be ranked.
 */
record Doubts(ShipEvidence evidence, OpenList open, ShipPolicy policy) {
    private static final int MOST_KEYS = 3;

    /** @param forecasts whether the verdict rests on a forecast of bugs that are yet to come */
    List<Doubt> all(boolean forecasts) {
        Stream<Doubt> found = Stream.of(
                        noBugs(),
                        vanished(),
                        new MissingColumns(evidence, open, policy.shipWhen(), forecasts).doubt(),
                        unranked())
                .flatMap(Optional::stream);
        return Stream.concat(project().gaps().doubts().stream(), found).toList();
    }

    private Optional<Doubt> noBugs() {
        return Optional.of(new Doubt(
                        Doubt.Kind.NO_BUGS,
                        "the project has no bug on record",
                        "Check that issueTypes names its bugs."))
                .filter(doubt -> evidence.projectBugs().isEmpty());
    }

    private Optional<Doubt> vanished() {
        Stream<OpenList.Item> vanished = fixedOpenLimits()
                .flatMap(limit -> open.blocking(evidence.severities(limit.severities())).stream())
                .filter(OpenList.Item::vanished);
        return doubtAbout(
                vanished,
                Doubt.Kind.VANISHED,
                "%s can no longer be seen, and may only be hidden",
                "Let Bugcast's account see it, or accept it if it was deleted.");
    }

    /**
     * A doubt where open bugs of unranked severity would break a limit on named severities, if they counted. Under
     * {@code top} they do count.
     */
    private Optional<Doubt> unranked() {
        SeverityScale scale = project().severityScale();
        Stream<OpenList.Item> unclear = fixedOpenLimits().flatMap(limit -> {
            SeveritySet named = evidence.severities(limit.severities());
            List<OpenList.Item> unrankedBugs = open.blocking(scale.select(ShipCriterion.TOP)).stream()
                    .filter(bug -> !named.has(bug.triage()) && !scale.isRanked(bug.severity()))
                    .toList();
            if (unrankedBugs.stream().anyMatch(this::hasNoSeverity)
                    && allowsSomeTop(named)
                    && usuallyShipsWithoutSeverities()) {
                unrankedBugs =
                        unrankedBugs.stream().filter(bug -> !hasNoSeverity(bug)).toList();
            }
            int most = limit.fixedOpenLimit().orElseThrow();
            return open.blocking(named).size() + unrankedBugs.size() > most ? unrankedBugs.stream() : Stream.empty();
        });
        return doubtAbout(
                unclear,
                Doubt.Kind.UNRANKED_SEVERITY,
                "the severity of %s cannot be ranked",
                "Set its severity, or list your own names in severityOrder.");
    }

    private boolean allowsSomeTop(SeveritySet named) {
        SeverityScale scale = project().severityScale();
        return !scale.namesIn(named).containsAll(scale.names(SeverityScale.Rank.TOP));
    }

    /** Where most releases ship with such bugs open, an empty field is the team's way to say "no worse than usual". */
    private boolean usuallyShipsWithoutSeverities() {
        List<ReleaseLog> earlier = evidence.earlier().alike();
        long with = earlier.stream()
                .filter(release -> OpenList.onShipping(evidence, release, policy).blocking(SeveritySet.ALL).stream()
                        .anyMatch(this::hasNoSeverity))
                .count();
        return with > 1 && 2 * with > earlier.size();
    }

    private boolean hasNoSeverity(OpenList.Item bug) {
        return project().severityScale().rank(bug.severity()) == SeverityScale.Rank.NOT_SET;
    }

    /** The {@code openAtMost} criteria that give a number. */
    private Stream<ShipCriterion> fixedOpenLimits() {
        return policy.shipWhen().stream()
                .filter(criterion ->
                        project().tellsFixes() && criterion.fixedOpenLimit().isPresent());
    }

    /**
     * A doubt that names the bugs; empty with none.
     *
     * @param text a format with one {@code %s}, for their keys
     */
    private static Optional<Doubt> doubtAbout(Stream<OpenList.Item> bugs, Doubt.Kind kind, String text, String remedy) {
        List<String> keys = bugs.map(OpenList.Item::key).distinct().toList();
        return keys.isEmpty()
                ? Optional.empty()
                : Optional.of(new Doubt(kind, text.formatted(Spelling.firstFew(keys, MOST_KEYS)), remedy));
    }

    /** A name that cannot be ranked holds a release under {@code top}, perhaps needlessly. */
    Optional<Warning> ofUnrankedNames() {
        SeverityScale scale = project().severityScale();
        List<OpenList.Item> bugs = policy.shipWhen().stream()
                .filter(criterion -> criterion.limitsOpenBugs()
                        && project().tellsFixes()
                        && ShipCriterion.TOP.equals(criterion.severities()))
                .limit(1)
                .flatMap(criterion -> open.blocking(evidence.severities(criterion.severities())).stream())
                .filter(bug -> scale.rank(bug.severity()) == SeverityScale.Rank.UNRANKED)
                .toList();
        List<String> names =
                bugs.stream().map(bug -> '"' + bug.severity() + '"').distinct().toList();
        List<String> keys = bugs.stream().map(OpenList.Item::key).toList();
        return Optional.of(new Warning(
                        Warning.Kind.UNRANKED_SEVERITY,
                        "Bugcast cannot rank the severity " + Spelling.firstFew(names, MOST_KEYS)
                                + ", so it counts as a top one (" + Spelling.firstFew(keys, MOST_KEYS)
                                + "). List your severities in the severityOrder setting, the worst first."))
                .filter(warning -> !bugs.isEmpty());
    }

    private ProjectView project() {
        return evidence.view();
    }
}
