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
    /** Of the small versions that have a date ahead, only the nearest get an issue. */
    private static final int MOST_SMALL = 5;

    /** A small release is kept up for so many days after it has shipped, and again once its escapes are in, in case a night's run fails. */
    private static final int DAYS_AFTER_SHIPPING = 14;

    private ReleasePicks() {}

    /**
     * What earlier nights have published. A whole project is empty text.
     *
     * @param releases these stay until they ship, however quiet they are, so that no issue is left with an old verdict
     * @param withVerdict those that had one on the last night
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
        boolean alone = settings.issue().only() != null;
        List<String> small = small(project);
        Set<String> picked = new TreeSet<>(alone && dates.isPresent() ? main.subList(0, 1) : main);
        if (!alone) {
            picked.addAll(small);
            picked.addAll(unfinished(project, before));
        }
        List<Optional<String>> releases = new ArrayList<>();
        if (main.isEmpty() && (small.isEmpty() || alone || before.releases().contains(""))) {
            releases.add(Optional.empty());
        }
        picked.forEach(name -> releases.add(Optional.of(name)));
        return releases;
    }

    /** What a command is about when no release is named: those with a trend, or else the next to ship. */
    public static List<String> underTest(ProjectView project) {
        List<String> live = project.dateReleases()
                .map(dates -> dates.underTest().subList(0, 1))
                .orElseGet(project::liveReleases);
        List<String> small = small(project);
        return small.isEmpty()
                        || live.stream().anyMatch(name -> !project.release(name).isReleased())
                ? live
                : small.subList(0, 1);
    }

    /** The next version to ship, and those with a date ahead that some bug names. In a project that uses no versions, none. */
    private static List<String> small(ProjectView project) {
        ReleaseCalendar calendar = project.calendar();
        Set<String> named = new HashSet<>(project.releaseNames());
        project.plannedVersions().forEach(plan -> named.add(calendar.release(plan)));
        List<String> coming = calendar.coming();
        return project.dateReleases().isPresent() || project.releaseNames().isEmpty()
                ? List.of()
                : coming.stream()
                        .filter(name -> name.equals(coming.get(0))
                                ? named.contains(name) || calendar.planned(name).isPresent()
                                : named.contains(name) && calendar.planned(name).isPresent())
                        .limit(MOST_SMALL)
                        .toList();
    }

    /** Those whose issue would otherwise keep a verdict that no longer holds. */
    private static List<String> unfinished(ProjectView project, Published before) {
        Set<String> known = before.releases().isEmpty() ? Set.of() : project.knownReleases();
        return known.stream()
                .filter(name -> before.withVerdict().contains(name)
                        || (before.releases().contains(name) && (isKeptUp(project, name) || isAwaited(project, name))))
                .toList();
    }

    private static boolean isKeptUp(ProjectView project, String name) {
        return project.calendar()
                .shipped(name)
                .map(day -> ChronoUnit.DAYS.between(day, project.asOf()))
                .filter(age -> age < DAYS_AFTER_SHIPPING
                        || (age > ShipDay.ESCAPE_DAYS && age < ShipDay.ESCAPE_DAYS + DAYS_AFTER_SHIPPING))
                .isPresent();
    }

    /** One whose successor has shipped stays for a while too, so that its verdict is withdrawn. */
    private static boolean isAwaited(ProjectView project, String name) {
        ReleaseCalendar calendar = project.calendar();
        return calendar.awaitsShipping(name)
                && calendar.successor(name)
                        .flatMap(calendar::shipped)
                        .filter(day -> day.isBefore(project.asOf().minusDays(DAYS_AFTER_SHIPPING)))
                        .isEmpty();
    }
}
