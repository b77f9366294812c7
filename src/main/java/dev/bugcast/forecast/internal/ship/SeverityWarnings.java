package dev.bugcast.forecast.internal.ship;

import dev.bugcast.Spelling;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.internal.triage.SeverityScale;
import dev.bugcast.history.internal.triage.SeveritySet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Names the open bugs whose severity leaves a doubt, so that none passes in silence.
 *
 * @param criteria the severities of each limit on open bugs
 * @param bugs those of any severity that would hold the release
 */
record SeverityWarnings(ProjectView project, List<SeveritySet> criteria, List<OpenList.Item> bugs) {
    private static final int MOST_KEYS = 5;

    List<Warning> all() {
        SeverityScale scale = project.severityScale();
        boolean top = criteria.stream().anyMatch(set -> set.asked().contains(SeverityScale.TOP));
        boolean topByName = top && project.rules().severityOrder().isEmpty();
        List<String> namedTop = criteria.stream()
                .flatMap(set -> set.asked().stream())
                .filter(name -> scale.rank(name) == SeverityScale.Rank.TOP)
                .toList();
        return Stream.of(
                        warning(
                                Warning.Kind.UNRANKED_SEVERITY,
                                top,
                                name -> scale.rank(name) == SeverityScale.Rank.UNRANKED,
                                "Bugcast cannot rank the severity %s, so "
                                        + (top ? "it counts as a top one" : "no criterion counts it")
                                        + " (%s). List your severities in the severityOrder setting, the worst first."),
                        warning(
                                Warning.Kind.UNRANKED_SEVERITY,
                                false,
                                name -> scale.rank(name) == SeverityScale.Rank.NOT_SET,
                                "Open bugs with no severity do not hold this release, so check that none should (%2$s)."),
                        warning(
                                Warning.Kind.SEVERITY_NOT_COVERED,
                                false,
                                name -> namedTop.stream()
                                        .anyMatch(named -> scale.worstFirst().compare(name, named) < 0),
                                "%s is worse than the severities that shipWhen names, yet it does not hold this release (%s)."),
                        warning(
                                Warning.Kind.SEVERITY_NOT_COVERED,
                                false,
                                name -> topByName && scale.isHighAndTheWorstInUse(name),
                                "No bug here has had a top severity. The worst in use is %s, which does not hold this release (%s). If it should, put it first in the severityOrder setting."))
                .flatMap(Optional::stream)
                .filter(warning -> !criteria.isEmpty() && !scale.names().isEmpty())
                .toList();
    }

    /** Of the bugs that some criterion counts, or of the others. {@code text} takes their severities and their keys. */
    private Optional<Warning> warning(Warning.Kind kind, boolean counted, Predicate<String> which, String text) {
        Set<String> severities = bugs.stream()
                .map(OpenList.Item::severity)
                .distinct()
                .filter(which)
                .collect(Collectors.toSet());
        List<OpenList.Item> named = bugs.stream()
                .filter(bug -> severities.contains(bug.severity())
                        && counted == criteria.stream().anyMatch(set -> set.has(bug.triage())))
                .toList();
        List<String> names =
                named.stream().map(bug -> '"' + bug.severity() + '"').distinct().toList();
        List<String> keys = named.stream().map(OpenList.Item::key).toList();
        String message = text.formatted(Spelling.firstFew(names, MOST_KEYS), Spelling.firstFew(keys, MOST_KEYS));
        return named.isEmpty() ? Optional.empty() : Optional.of(new Warning(kind, message));
    }
}
