package dev.bugcast.run;

import dev.bugcast.config.Settings;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.tracker.TrackedProject;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Chooses the releases that get a nightly forecast. */
public final class ReleasePicks {
    /** The most upcoming releases that are picked regardless of their number of bugs, the nearest first. */
    private static final int MOST_UPCOMING = 5;

    /**
     * For how many days a release stays picked after it ships, and again after its escape window ends. Several days
     * allow for failed runs.
     */
    private static final int DAYS_AFTER_SHIPPING = 14;

    private ReleasePicks() {}

    /**
     * What earlier runs have published. The empty string is the whole project.
     *
     * @param releases those with a forecast or an issue. They stay picked until they ship, so that no issue keeps an
     *     old verdict
     * @param withVerdict those that had a verdict in the last run
     */
    private record Published(Set<String> releases, Set<String> withVerdict) {
        static Published of(ForecastStore store, TrackedProject tracked, ProjectView project) {
            Set<String> releases = new HashSet<>(store.releases());
            releases.addAll(tracked.releasesWithIssues());
            Set<String> withVerdict = new HashSet<>();
            store.latest().forEach((release, forecast) -> {
                if (forecast.hasNonNull("decision")) {
                    withVerdict.add(release);
                    // The release that was called "next" that night may have shipped since.
                    project.dateReleases()
                            .filter(dates -> release.equals(DateReleases.NEXT))
                            .ifPresent(dates -> withVerdict.addAll(dates.nextOn(
                                    LocalDate.parse(forecast.path("asOf").asText()))));
                }
            });
            return new Published(releases, withVerdict);
        }
    }

    /** The releases that the settings name, or else the live ones. An empty entry stands for the whole project. */
    static List<Optional<String>> of(
            ProjectView project, Settings settings, ForecastStore store, TrackedProject tracked) {
        Published before = Published.of(store, tracked, project);
        if (!settings.releases().isEmpty()) {
            return settings.releases().stream()
                    .map(project::releaseNamed)
                    .distinct()
                    .map(Optional::of)
                    .toList();
        }
        Optional<DateReleases> dates = project.dateReleases();
        List<String> main = new ArrayList<>(dates.map(DateReleases::underTest).orElseGet(project::liveReleases));
        if (dates.isEmpty()) {
            project.releaseNames().stream()
                    .filter(name -> before.releases().contains(name) && isAwaited(project, name))
                    .forEach(main::add);
        }
        // One named issue can hold no second release.
        boolean singleIssue = settings.issue().only() != null;
        List<String> upcoming = upcoming(project);
        Set<String> picked = new TreeSet<>(singleIssue && dates.isPresent() ? main.subList(0, 1) : main);
        if (!singleIssue) {
            picked.addAll(upcoming);
            picked.addAll(needingUpdate(project, before));
        }
        List<Optional<String>> releases = new ArrayList<>();
        if (main.isEmpty()
                && (upcoming.isEmpty() || singleIssue || before.releases().contains(""))) {
            releases.add(Optional.empty());
        }
        picked.forEach(name -> releases.add(Optional.of(name)));
        return releases;
    }

    /** A command's default releases: the live ones or, if all of those have shipped, the next upcoming one if any. */
    public static List<String> underTest(ProjectView project) {
        List<String> live = project.dateReleases()
                .map(dates -> dates.underTest().subList(0, 1))
                .orElseGet(project::liveReleases);
        List<String> upcoming = upcoming(project);
        return upcoming.isEmpty()
                        || live.stream().anyMatch(name -> !project.release(name).isReleased())
                ? live
                : upcoming.subList(0, 1);
    }

    /**
     * The upcoming releases that are picked however few bugs they have: the next one if it has a bug or a date ahead,
     * and later ones if they have both. None where releases go by dates or no bug names a version.
     */
    private static List<String> upcoming(ProjectView project) {
        ReleaseCalendar calendar = project.calendar();
        Set<String> named = new HashSet<>(project.releaseNames());
        project.plannedVersions().forEach(plan -> named.add(calendar.release(plan)));
        List<String> coming = calendar.coming();
        if (project.dateReleases().isPresent() || project.releaseNames().isEmpty()) {
            return List.of();
        }
        return coming.stream()
                .filter(name -> {
                    boolean hasBugs = named.contains(name);
                    boolean hasDate = calendar.planned(name).isPresent();
                    return name.equals(coming.get(0)) ? hasBugs || hasDate : hasBugs && hasDate;
                })
                .limit(MOST_UPCOMING)
                .toList();
    }

    /** The published releases that need another update, since their issue would otherwise keep an outdated verdict. */
    private static List<String> needingUpdate(ProjectView project, Published before) {
        Set<String> known = before.releases().isEmpty() ? Set.of() : project.knownReleases();
        return known.stream()
                .filter(name -> before.withVerdict().contains(name)
                        || (before.releases().contains(name)
                                && (isDueAfterShipping(project, name) || isAwaited(project, name))))
                .toList();
    }

    private static boolean isDueAfterShipping(ProjectView project, String name) {
        return project.calendar()
                .shipped(name)
                .map(day -> ChronoUnit.DAYS.between(day, project.asOf()))
                .filter(age -> age < DAYS_AFTER_SHIPPING
                        || (age > ShipDay.ESCAPE_DAYS && age < ShipDay.ESCAPE_DAYS + DAYS_AFTER_SHIPPING))
                .isPresent();
    }

    /**
     * Whether a release is still to ship. A superseded one counts for {@link #DAYS_AFTER_SHIPPING} more days, so that
     * its verdict is withdrawn.
     */
    private static boolean isAwaited(ProjectView project, String name) {
        ReleaseCalendar calendar = project.calendar();
        return calendar.awaitsShipping(name)
                && calendar.successor(name)
                        .flatMap(calendar::shipped)
                        .filter(day -> day.isBefore(project.asOf().minusDays(DAYS_AFTER_SHIPPING)))
                        .isEmpty();
    }
}
