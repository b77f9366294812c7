package dev.bugcast.forecast.internal.ship;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the open bugs whose severity leaves a doubt, so that none passes in silence. */
final class SeverityWarnings {
    private static final int MOST_KEYS = 5;

    private SeverityWarnings() {}

    /** @param criteria the severities of each limit on open bugs */
    static List<Warning> of(ProjectView project, OpenList open, List<SeveritySet> criteria) {
        if (criteria.isEmpty() || project.severityScale().names().isEmpty()) {
            return List.of();
        }
        SeverityScale scale = project.severityScale();
        Map<Boolean, List<OpenList.Item>> byCounted = open.holding(SeveritySet.ALL).stream()
                .collect(
                        Collectors.partitioningBy(item -> criteria.stream().anyMatch(set -> set.has(item.severity()))));
        List<OpenList.Item> passing = byCounted.getOrDefault(false, List.of());
        boolean asksForTop = criteria.stream().anyMatch(set -> set.asked().contains(SeverityScale.TOP));
        Predicate<String> unranked = severity -> scale.rank(severity) == SeverityScale.Rank.UNRANKED;
        return Stream.of(
                        warning(
                                Warning.Kind.UNRANKED_SEVERITY,
                                asksForTop ? byCounted.getOrDefault(true, List.of()) : passing,
                                unranked,
                                (bugs, names) -> "Bugcast cannot rank the severity " + names + ", so "
                                        + (asksForTop ? "it counts as a top one" : "no criterion counts it") + " ("
                                        + bugs
                                        + "). List your severities in the severityOrder setting, the worst first."),
                        warning(
                                Warning.Kind.UNRANKED_SEVERITY,
                                passing,
                                severity -> scale.rank(severity) == SeverityScale.Rank.NOT_SET,
                                (bugs, names) ->
                                        "Open bugs with no severity do not hold this release, so check that none should ("
                                                + bugs + ")."),
                        warning(
                                Warning.Kind.SEVERITY_NOT_COVERED,
                                passing,
                                severity -> scale.rank(severity) == SeverityScale.Rank.TOP
                                        && isAboveANamedTop(scale, severity, criteria),
                                (bugs, names) -> names
                                        + " is worse than the severities that shipWhen names, yet it does not hold this release ("
                                        + bugs + ")."),
                        warning(
                                Warning.Kind.SEVERITY_NOT_COVERED,
                                passing,
                                severity -> asksForTop
                                        && project.rules().severityOrder().isEmpty()
                                        && scale.isHighAndTheWorstInUse(severity),
                                (bugs, names) -> "No bug here has had a top severity. The worst in use is " + names
                                        + ", which does not hold this release (" + bugs
                                        + "). If it should, put it first in the severityOrder setting."))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Whoever holds a release for Critical bugs hardly means to let a Blocker through. */
    private static boolean isAboveANamedTop(SeverityScale scale, String severity, List<SeveritySet> criteria) {
        return criteria.stream()
                .flatMap(set -> set.asked().stream())
                .anyMatch(named -> scale.rank(named) == SeverityScale.Rank.TOP
                        && scale.worstFirst().compare(severity, named) < 0);
    }

    /** {@code text} takes the bugs' keys and their severities. */
    private static Optional<Warning> warning(
            Warning.Kind kind, List<OpenList.Item> bugs, Predicate<String> which, BinaryOperator<String> text) {
        Set<String> severities = bugs.stream()
                .map(OpenList.Item::severity)
                .distinct()
                .filter(which)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> keys = bugs.stream()
                .filter(bug -> severities.contains(bug.severity()))
                .map(OpenList.Item::key)
                .toList();
        return keys.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        kind,
                        text.apply(
                                Spelling.firstFew(keys, MOST_KEYS),
                                Spelling.firstFew(
                                        severities.stream()
                                                .map(name -> '"' + name + '"')
                                                .toList(),
                                        MOST_KEYS))));
    }
}
