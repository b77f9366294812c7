package dev.bugcast.history;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** Tells each open bug's {@link Standing} toward one release on one day. */
public final class Standings {
    /**
     * The age in days that a bug must exceed to count as {@link Standing#KNOWN}. It gives people time to see the bug
     * even if the previous release was misidentified.
     */
    public static final int MIN_KNOWN_AGE_DAYS = 30;

    private final ReleaseCalendar calendar;
    private final String release;

    private final boolean patch;
    private final LocalDate previousShipDay;

    /**
     * {@code tagged} is false where bugs do not say where they were found, so that none can be left to another series.
     */
    public Standings(ReleaseCalendar calendar, String release, boolean tagged) {
        this.calendar = calendar;
        this.release = release;

        this.patch = tagged && calendar.isPatch(release);
        this.previousShipDay =
                calendar.previous(release).flatMap(calendar::shipped).orElse(LocalDate.MIN);
    }

    /**
     * Classifies an open bug; the first rule that matches decides. The caller checks accepted risks first, by key.
     *
     * @param found the versions that it was found in
     * @param plan the versions that it is to be fixed for
     * @param since the day from which it has been open at the criterion's severities, without a break
     */
    public Standing of(List<String> found, List<String> plan, LocalDate since) {
        if (plan.stream().anyMatch(this::isPlanned)) {
            return Standing.PLANNED;
        }
        if (plan.stream().anyMatch(this::defers)) {
            return Standing.DEFERRED;
        }
        if (found.stream().anyMatch(name -> isThis(name) || isBuildOfThis(name))) {
            return Standing.FOUND;
        }
        List<String> versions = found.stream().filter(calendar::isVersion).toList();
        boolean belongsElsewhere = versions.isEmpty()
                ? isOnlyForOtherProducts(plan)
                : versions.stream().allMatch(this::isElsewhere);
        if (belongsElsewhere) {
            return Standing.ELSEWHERE;
        }
        if (patch && Stream.concat(found.stream(), plan.stream()).noneMatch(this::isOfThisSeries)) {
            return Standing.ELSEWHERE;
        }
        return since.isBefore(previousShipDay) && since.isBefore(calendar.day().minusDays(MIN_KNOWN_AGE_DAYS))
                ? Standing.KNOWN
                : Standing.UNPLANNED;
    }

    /**
     * Whether a bug or a piece of work that has this version as its plan is planned for the release. "next" is
     * whichever ships next.
     */
    public boolean isPlanned(String name) {
        return release.equals(DateReleases.NEXT)
                ? calendar.isAwaited(name) && !isOfOtherProduct(name)
                : isThis(name) && !calendar.isBucket(name);
    }

    /** Whether this fix version defers an issue past the release. */
    public boolean defers(String name) {
        return calendar.defers(name, release);
    }

    public LocalDate previousShipDay() {
        return previousShipDay;
    }

    private boolean isThis(String name) {
        return name.equalsIgnoreCase(release) || calendar.name(name).isSameAs(calendar.name(release));
    }

    private boolean isOfThisSeries(String name) {
        return calendar.name(name).isOfSeries(calendar.name(release));
    }

    private boolean isBuildOfThis(String name) {
        boolean namesOtherProduct = !calendar.name(name).product().isEmpty() && isOfOtherProduct(name);
        return !calendar.isVersion(name)
                && !namesOtherProduct
                && calendar.name(release).hasItsSeriesIn(name);
    }

    private boolean isElsewhere(String version) {
        return isOfOtherProduct(version) || calendar.isOfComingSeries(version, release);
    }

    private boolean isOfOtherProduct(String name) {
        return calendar.isOfOtherProduct(name, release);
    }

    /** Whether all the numbered fix versions, of which there is at least one, are of other products. */
    private boolean isOnlyForOtherProducts(List<String> plan) {
        return plan.stream().anyMatch(this::isOfOtherProduct)
                && plan.stream()
                        .allMatch(name ->
                                isOfOtherProduct(name) || !calendar.name(name).isNumbered());
    }
}
