package dev.bugcast.forecast.days;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The releases that one can be compared with. Each list is the last five, oldest first.
 *
 * @param alike those of its kind: a patch is compared with patches
 * @param settled those of its kind whose escapes are all in
 * @param usual those that say what is usual, which may be of any kind
 */
public record EarlierReleases(List<ReleaseLog> alike, List<ReleaseLog> settled, List<ReleaseLog> usual) {
    /** The fewest earlier releases that define a {@code usual} limit. */
    public static final int FEWEST = 2;

    private static final int MAX_RELEASES = 5;

    /** Earlier releases are too small to compare with once this one has this many times their bugs. */
    private static final int OUTGROWN_FACTOR = 4;

    public static EarlierReleases of(CleanedRelease cleaned) {
        ProjectView view = cleaned.project().view();
        List<ReleaseLog> shipped = shipped(cleaned);
        Predicate<ReleaseLog> isSettled = other -> cleaned.today() >= cleaned.lastDayOfEscapes(other);
        VersionName own = cleaned.release().number();
        List<ReleaseLog> ofKind = shipped.stream()
                .filter(other -> other.number().isPointRelease() == own.isPointRelease())
                .toList();
        if (view.dateReleases().isPresent()) {
            List<ReleaseLog> all = own.hasOrder() && ofKind.size() >= FEWEST ? ofKind : shipped;
            List<ReleaseLog> alike = last(all, other -> true);
            List<ReleaseLog> settled = view.tellsEscapes() ? last(all, isSettled) : List.of();
            return new EarlierReleases(alike, settled, view.tellsEscapes() ? settled : alike);
        }
        // A patch often has no bug of its own. Another version without any was just not tagged.
        Predicate<ReleaseLog> isKept = other -> own.isPointRelease() || other.bugsOn(cleaned.today()) > 0;
        List<ReleaseLog> settled = last(ofKind, isKept.and(isSettled));
        Predicate<ReleaseLog> isLarge =
                other -> other.view().filedBetween(LocalDate.MIN, LocalDate.ofEpochDay(other.shipDay()))
                        >= ProjectView.FEWEST_BUGS;
        List<ReleaseLog> large = last(shipped, isSettled.and(isLarge));
        boolean outgrown = settled.stream()
                .allMatch(other ->
                        OUTGROWN_FACTOR * other.bugsOn(cleaned.today()) + ProjectView.FEWEST_BUGS <= cleaned.found());
        boolean ownKind = settled.size() >= FEWEST && !outgrown && (own.isPointRelease() || large.size() < FEWEST);
        return new EarlierReleases(last(ofKind, isKept), settled, ownKind ? settled : large);
    }

    /**
     * The shipped releases of its own product, or for a candidate the other candidates. By date, the first of several
     * is left out, since it holds all bugs that came before it.
     */
    private static List<ReleaseLog> shipped(CleanedRelease cleaned) {
        ProjectLog project = cleaned.project();
        String name = requireNonNullElse(cleaned.name(), "");
        Optional<DateReleases> dates = project.view().dateReleases();
        ReleaseCalendar calendar = project.view().calendar();
        List<ReleaseLog> shipped = (calendar.isCandidate(name)
                        ? project.shipmentsOn(cleaned.today()).stream()
                                .sorted(Comparator.comparingInt(ProjectLog.Shipment::day))
                                .map(ProjectLog.Shipment::name)
                                .filter(calendar::isCandidate)
                        : calendar.shippedReleasesOf(name).stream())
                .filter(other -> !other.equals(name))
                .map(project::release)
                .filter(other -> other.hadShipped(cleaned.today())
                        && project.release(null).bugsOn(other.shipDay()) > 0)
                .filter(other -> dates.isEmpty() || !calendar.isPatch(requireNonNull(other.name())))
                .toList();
        return dates.isPresent() && shipped.size() > FEWEST + 1 ? shipped.subList(1, shipped.size()) : shipped;
    }

    private static List<ReleaseLog> last(List<ReleaseLog> releases, Predicate<ReleaseLog> which) {
        List<ReleaseLog> kept = releases.stream().filter(which).toList();
        return kept.subList(Math.max(0, kept.size() - MAX_RELEASES), kept.size());
    }
}
