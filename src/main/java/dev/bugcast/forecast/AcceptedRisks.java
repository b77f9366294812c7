package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.DateReleases;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The acceptances that apply to one release. */
final class AcceptedRisks {
    private final ProjectView project;
    private final List<Acceptance> named;
    /** The acceptances for the release called "next"; empty where releases go by versions. */
    private final List<Acceptance> ofTheNext;
    /** The end of the previous release's ship day. */
    private final Instant start;

    AcceptedRisks(ProjectView project, @Nullable String release, List<Acceptance> all) {
        String name = requireNonNullElse(release, DateReleases.NEXT);
        ReleaseCalendar calendar = project.calendar();
        Map<Boolean, List<Acceptance>> byNext = all.stream()
                .collect(Collectors.partitioningBy(each -> each.release().equalsIgnoreCase(DateReleases.NEXT)));
        this.project = project;
        this.named = requireNonNull(byNext.get(false)).stream()
                .filter(each -> calendar.release(each.release()).equals(calendar.release(name)))
                .toList();
        this.ofTheNext =
                release == null || project.dateReleases().isPresent() ? requireNonNull(byNext.get(true)) : List.of();
        this.start = calendar.previous(name)
                .flatMap(calendar::shipped)
                .map(day -> day.plusDays(1).atStartOfDay(project.rules().zone()).toInstant())
                .orElse(Instant.MIN);
    }

    /**
     * Every release by date is called "next" in its turn. So an acceptance under that name is for the release during
     * which the issue was filed, and for no later one.
     */
    Optional<Acceptance> of(Issue issue) {
        return Stream.concat(named.stream(), issue.created().isBefore(start) ? Stream.empty() : ofTheNext.stream())
                .filter(each -> each.isOf(issue.key()))
                .findFirst();
    }

    boolean include(Issue issue) {
        return of(issue).isPresent();
    }

    /** A tracker's work is not kept once its version has shipped, so these acceptances are all that is known of it. */
    Stream<OpenBugs.Accepted> ofIssuesNotKept() {
        return named.stream()
                .filter(each -> Stream.concat(project.issues().stream(), project.work().stream())
                        .noneMatch(issue -> each.isOf(issue.key())))
                .map(each -> new OpenBugs.Accepted(each.bug(), null, each.by(), each.why()));
    }
}
