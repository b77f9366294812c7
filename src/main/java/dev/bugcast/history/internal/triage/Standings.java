package dev.bugcast.history.internal.triage;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Tells each open bug's {@link Standing} toward one release on one day. When in doubt, a bug holds the release. */
public final class Standings {
    private final ReleaseCalendar calendar;
    private final @Nullable String release;
    private final LocalDate lastShipDay;

    /** A hotfix is cut from old code, so its shipping says nothing of a bug that names no version. */
    private final LocalDate lastShipDayWithoutHotfixes;

    private final Map<String, Place> places = new ConcurrentHashMap<>();

    /** Where a version stands from the release. */
    private enum Place {
        SAME,
        LATER,
        /** Later, but it has shipped or never will. */
        LATER_AND_OVER,
        BUCKET,
        OTHER
    }

    /** With a null release, every bug of the project is that one release's. */
    public Standings(ReleaseCalendar calendar, @Nullable String release) {
        this.calendar = calendar;
        this.release = release;
        LocalDate last = LocalDate.MIN;
        LocalDate lastWhole = LocalDate.MIN;
        if (release != null) {
            VersionNumber own = calendar.number(release);
            List<VersionNumber> before = new ArrayList<>();
            for (String name : calendar.predecessors(release)) {
                VersionNumber number = calendar.number(name);
                // Before a release with no number, a patch is a hotfix only for a team that also ships other kinds.
                boolean hotfix = number.isPatch()
                        && !number.isOfSeries(own)
                        && before.stream().anyMatch(number::isOfSeries)
                        && (own.isKnown() || !before.stream().allMatch(number::isOfSeries));
                last = calendar.shipped(name).orElseThrow();
                lastWhole = hotfix ? lastWhole : last;
                before.add(number);
            }
        }
        this.lastShipDay = last;
        this.lastShipDayWithoutHotfixes = lastWhole;
    }

    /**
     * A bug that was filed on the very day that the last release shipped may have come after it.
     *
     * @param found the versions that it was found in
     * @param plan the versions that it is to be fixed for
     */
    public Standing of(List<String> found, List<String> plan, LocalDate filed) {
        if (release == null) {
            return Standing.FOUND;
        }
        if (any(plan, Place.SAME)) {
            return Standing.PLANNED;
        }
        boolean putOff = deferredTo(plan).isPresent();
        boolean isNew = !filed.isBefore(found.isEmpty() ? lastShipDayWithoutHotfixes : lastShipDay);
        if (any(found, Place.SAME)) {
            return putOff ? Standing.DEFERRED : Standing.FOUND;
        }
        if (any(found, Place.LATER) || any(found, Place.LATER_AND_OVER)) {
            return Standing.ELSEWHERE;
        }
        if (isNew) {
            return putOff ? Standing.DEFERRED : Standing.UNPLANNED;
        }
        return putOff ? Standing.ELSEWHERE : Standing.KNOWN;
    }

    /** The day from which a bug with no plan holds the release. */
    public LocalDate lastShipDay() {
        return lastShipDay;
    }

    /** The later version or the bucket in a plan. One that has shipped, or never will, is no plan. */
    public Optional<String> deferredTo(List<String> plan) {
        return plan.stream()
                .filter(name -> place(name) == Place.LATER || place(name) == Place.BUCKET)
                .findFirst();
    }

    private boolean any(List<String> names, Place place) {
        for (String name : names) {
            if (place(name) == place) {
                return true;
            }
        }
        return false;
    }

    private Place place(String name) {
        return places.computeIfAbsent(name, unused -> {
            if (release == null || name.equalsIgnoreCase(release)) {
                return Place.SAME;
            }
            if (calendar.isBucket(name)) {
                return Place.BUCKET;
            }
            if (calendar.number(name).isPartOf(calendar.number(release))) {
                return Place.SAME;
            }
            if (!calendar.isLater(name, release)) {
                return Place.OTHER;
            }
            return calendar.isReleased(name) || calendar.successor(name).isPresent()
                    ? Place.LATER_AND_OVER
                    : Place.LATER;
        });
    }
}
