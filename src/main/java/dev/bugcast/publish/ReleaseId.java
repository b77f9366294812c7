package dev.bugcast.publish;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.DateReleases;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.store.VersionNames;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which release a forecast issue is for. A version is known by its id, so that it keeps its issue under a new name.
 *
 * @param name empty for a whole project
 * @param after for a release by date, the name of the one before it
 */
record ReleaseId(String project, String name, VersionNames versions, Optional<String> after, boolean underTest) {
    static ReleaseId of(String project, ReleaseReport report, VersionNames versions) {
        String name = requireNonNullElse(report.forecast().release(), "");
        Optional<DateReleases> dates = report.project().dateReleases();
        // Of two releases that share their bugs, only the first inherits the issue of "next".
        Optional<Map.Entry<LocalDate, String>> before = dates.flatMap(releases -> releases.before(name)
                .filter(last ->
                        releases.nextOn(last.getKey().plusDays(1)).get(0).equals(name)));
        return new ReleaseId(
                project,
                name,
                versions,
                before.map(Map.Entry::getValue),
                before.isPresent() && !report.release().isReleased());
    }

    private Optional<String> idAsNext() {
        return after.map(before -> VersionNames.AFTER + versions.idOf(before).orElse(before));
    }

    @Nullable
    String versionId() {
        return versions.idOf(name).or(this::idAsNext).orElse(null);
    }

    /** The release's current and former names, newest first. */
    List<String> names() {
        List<String> names =
                new ArrayList<>(versions.idOf(name).map(versions::former).orElse(List.of()));
        after.ifPresent(
                before -> names.addAll(0, underTest ? List.of("", DateReleases.NEXT) : List.of(DateReleases.NEXT)));
        names.add(name);
        Collections.reverse(names);
        return names.stream().distinct().toList();
    }

    boolean isThatOf(IssueState state) {
        String id = state.versionId();
        if (state.project().equals(project)
                && (id == null ? underTest && state.release().isEmpty() : id.startsWith(VersionNames.AFTER))) {
            // The issue of "next" passes to the release that this turns out to be. So does a whole project's, once
            // releases go by dates.
            return id == null || idAsNext().equals(Optional.of(id));
        }
        // A version that was deleted and made again has only its name to go by.
        return state.project().equals(project)
                && (id == null
                        ? wasFirstNamed(state.release())
                        : (versions.byId().containsKey(id)
                                ? id.equals(versionId())
                                : state.release().equals(name)));
    }

    /**
     * Whether this release's version was the first to have that name. It matches issues whose marker has no version id,
     * which predate every rename in the store.
     */
    boolean wasFirstNamed(String earlierName) {
        return versions.firstHolder(earlierName)
                .map(id -> id.equals(versionId()))
                .orElse(earlierName.equals(name));
    }
}
