package dev.bugcast.forecast.internal.days;

import dev.bugcast.history.ProjectView;
import dev.bugcast.history.internal.triage.DateReleases;
import dev.bugcast.history.internal.triage.VersionNumber;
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
    /** With fewer, nothing is usual yet. */
    public static final int FEWEST = 2;

    private static final int MOST = 5;

    /** Small releases say nothing of one that already has this many times their bugs. */
    private static final int OUTGROWN = 4;

    public static EarlierReleases of(CleanedRelease cleaned) {
        ProjectView view = cleaned.project().view();
        Optional<DateReleases> dates = view.dateReleases();
        List<ReleaseLog> shipped = shipped(cleaned);
        Predicate<ReleaseLog> isSettled = other -> cleaned.today()
                >= dates.map(releases -> (int) releases.lastDayInProduction(LocalDate.ofEpochDay(other.shipDay()))
                                .toEpochDay())
                        .orElse(other.shipDay() + DateReleases.ESCAPE_DAYS);
        VersionNumber own = cleaned.release().number();
        List<ReleaseLog> ofKind = shipped.stream()
                .filter(other -> other.number().isPatch() == own.isPatch()
                        && other.number().isPreview() == own.isPreview())
                .toList();
        if (dates.isPresent()) {
            List<ReleaseLog> alike = own.isKnown() && ofKind.size() >= FEWEST ? ofKind : shipped;
            List<ReleaseLog> settled = last(alike, isSettled);
            return new EarlierReleases(
                    last(alike, other -> true),
                    view.tellsEscapes() ? settled : List.of(),
                    view.tellsEscapes() ? settled : last(alike, other -> true));
        }
        // A patch often has no bug of its own. Another version without any was just not tagged.
        Predicate<ReleaseLog> isKept = other -> own.isPatch() || other.bugsOn(cleaned.today()) > 0;
        List<ReleaseLog> settled = last(ofKind, isKept.and(isSettled));
        List<ReleaseLog> large = last(
                shipped,
                isSettled.and(other -> other.view().filedBetween(LocalDate.MIN, LocalDate.ofEpochDay(other.shipDay()))
                        >= ProjectView.FEWEST_BUGS));
        boolean comparable = settled.size() >= FEWEST
                && settled.stream()
                        .anyMatch(other ->
                                OUTGROWN * other.bugsOn(cleaned.today()) + ProjectView.FEWEST_BUGS > cleaned.found());
        return new EarlierReleases(
                last(ofKind, isKept),
                settled,
                comparable && (own.isPatch() || large.size() < FEWEST) ? settled : large);
    }

    /** By date, the first of several is left out, since it has all that came before it. */
    private static List<ReleaseLog> shipped(CleanedRelease cleaned) {
        ProjectLog project = cleaned.project();
        Optional<List<String>> byDate = project.view().dateReleases().map(DateReleases::shipped);
        List<ReleaseLog> shipped = project.shipmentsOn(cleaned.today()).stream()
                .filter(each -> !each.name().equals(cleaned.release().name())
                        && project.release(null).bugsOn(each.day()) > 0)
                .filter(each -> byDate.map(names -> names.contains(each.name())).orElse(true))
                .sorted(Comparator.comparingInt(ProjectLog.Shipment::day))
                .map(each -> project.release(each.name()))
                .toList();
        return byDate.isPresent() && shipped.size() > FEWEST + 1 ? shipped.subList(1, shipped.size()) : shipped;
    }

    private static List<ReleaseLog> last(List<ReleaseLog> releases, Predicate<ReleaseLog> which) {
        List<ReleaseLog> kept = releases.stream().filter(which).toList();
        return kept.subList(Math.max(0, kept.size() - MOST), kept.size());
    }
}
