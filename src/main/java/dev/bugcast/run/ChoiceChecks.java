package dev.bugcast.run;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectHistory;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeverityScale;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.publish.IssueSetting;
import dev.bugcast.tracker.TrackedProject;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the names in a project's settings against its data. */
public final class ChoiceChecks {

    private ChoiceChecks() {}

    /**
     * Checks the severity filter. A likely typo is refused, since it would silently drop bugs and bring the date
     * forward. A level of the project's scale with no bug yet is accepted. Any other unused name gets a warning.
     */
    public static List<Warning> checkSeverities(ProjectView project) {
        Set<String> inUse = inUse(project, Triage::severity);
        List<String> unused = notAmong(inUse, project.rules().severities());
        refuseTypos(unused, inUse, "");
        return notAmong(Set.copyOf(project.severityScale().names()), unused).stream()
                .map(name -> new Warning(
                        Warning.Kind.SETUP,
                        "No bug has the severity \"" + name + "\"." + Spelling.suggest(name, inUse)))
                .toList();
    }

    /**
     * Refuses likely typos in {@code shipWhen} and {@code severityOrder}, which would let a criterion pass by matching
     * no bug.
     */
    public static void checkCriteria(ProjectView project, Settings settings) {
        Set<String> inUse = inUse(project, Triage::severity);
        refuseTypos(criteriaSeverities(settings), inUse, "shipWhen is wrong. ");
        refuseTypos(settings.meanings().severityOrder(), inUse, "severityOrder is wrong. ");
    }

    /** The values that the project's issues have in one field. */
    static Set<String> inUse(ProjectView project, Function<Triage, @Nullable String> field) {
        return project.issues().stream()
                .flatMap(issue -> Stream.ofNullable(field.apply(issue.triage())))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    static List<String> notAmong(Set<String> inUse, List<String> names) {
        return names.stream()
                .filter(name -> inUse.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
    }

    private static void refuseTypos(List<String> names, Set<String> inUse, String lead) {
        List<String> known = Stream.concat(inUse.stream(), SeverityScale.usualNames().stream())
                .toList();
        for (String name : names) {
            List<String> near =
                    known.stream().filter(valid -> Spelling.isTypo(name, valid)).toList();
            if (known.stream().noneMatch(name::equalsIgnoreCase) && !near.isEmpty()) {
                throw new BadInputException(
                        lead + "There is no severity \"" + name + "\"." + Spelling.suggest(name, near));
            }
        }
    }

    /** Severities in the ship criteria, and users, that the settings name and the data do not have. */
    static List<String> unmatched(ProjectView project, Settings settings) {
        Set<String> severities = inUse(project, Triage::severity);
        return Stream.concat(
                        notAmong(severities, criteriaSeverities(settings)).stream()
                                .map(name -> "No bug has the severity \"" + name + "\", which shipWhen names."
                                        + Spelling.suggest(name, severities)),
                        project.rules().ignoreUsers().stream()
                                .filter(glob -> !project.hasPersonLike(glob))
                                .map(glob -> "Nobody matches \"" + glob + "\" in ignoreUsers."))
                .toList();
    }

    private static List<String> criteriaSeverities(Settings settings) {
        return settings.ship().shipWhen().stream()
                .flatMap(criterion -> Stream.ofNullable(criterion.severities()))
                .flatMap(List::stream)
                .filter(name -> !name.equals(SeverityScale.TOP))
                .distinct()
                .toList();
    }

    /** Throws if the issue setting names a release that does not exist, or an issue that cannot take its forecast. */
    static void checkIssues(
            TrackedProject tracked, ProjectView project, Settings settings, List<Optional<String>> releases) {
        settings.issue().byRelease().keySet().forEach(project::releaseNamed);
        IssueSetting.check(tracked.issues(), project.key(), settings.issue(), releases);
    }

    /** Checks settings against their tracker before they are saved, as far as that needs no read of its bugs. */
    public static void checkBeforeSaving(TrackedProject tracked, String project, Settings settings) {
        List<Version> versions = List.copyOf(tracked.versions().values());
        ProjectView empty = new ProjectView(
                new ProjectHistory(project, List.of(), versions),
                settings.countingRules(ZoneOffset.UTC),
                LocalDate.EPOCH);
        settings.releases().stream()
                .filter(name -> !name.equals(DateReleases.NEXT))
                .forEach(empty::releaseNamed);
        if (settings.severityField().equalsIgnoreCase(Triage.PRIORITY)) {
            checkSeverities(empty);
            checkCriteria(empty, settings);
        }

        tracked.requireSound(settings);
        List<Optional<String>> releases = settings.issue().only() == null
                ? settings.issue().byRelease().keySet().stream()
                        .map(Optional::of)
                        .toList()
                : List.of(Optional.empty());
        checkIssues(tracked, empty, settings, releases);
    }
}
