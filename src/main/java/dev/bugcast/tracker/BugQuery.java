package dev.bugcast.tracker;

import dev.bugcast.history.ProjectView;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bugs of one forecast, for a link to the tracker's own list of them.
 *
 * @param release null for a whole project
 * @param severities empty for all
 * @param openKeys where only some open bugs are wanted, their keys
 */
public record BugQuery(ProjectView project, @Nullable String release, List<String> severities, List<String> openKeys) {
    /** With more, an address gets too long for some servers. */
    private static final int MOST_KEYS = 150;

    public BugQuery {
        openKeys = openKeys.stream().limit(MOST_KEYS).toList();
    }

    /** The names under which the bugs carry the release; empty where they carry none. */
    public List<String> versions() {
        return release == null || project.dateReleases().isPresent()
                ? List.of()
                : project.calendar().spellings(release);
    }

    /** For a release by date, the day after the one before it shipped. */
    public Optional<LocalDate> firstDay() {
        return project.dateReleases()
                .map(dates -> release)
                .flatMap(project.calendar()::previous)
                .flatMap(project.calendar()::shipped)
                .map(day -> day.plusDays(1));
    }

    /** The as-of day, or the ship day of a release by date. */
    public LocalDate lastDay() {
        return project.dateReleases()
                .flatMap(dates -> project.release(release).shipped())
                .orElse(project.asOf());
    }

    public Optional<Instant> start() {
        return firstDay().map(day -> day.atStartOfDay(project.rules().zone()).toInstant());
    }

    public Instant end() {
        return lastDay().plusDays(1).atStartOfDay(project.rules().zone()).toInstant();
    }
}
