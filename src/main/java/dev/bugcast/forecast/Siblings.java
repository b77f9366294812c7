package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What a project's other releases say about one of them. */
final class Siblings {
    /** A release with fewer bugs shows no lifetime. */
    private static final int FEWEST_BUGS = 15;

    private static final double YEAR = 365;
    private static final double JUST_SHIPPED_HALF_LIFE = 21;

    /** The days from a usual release's 30th to its 90th percentile of bugs. */
    private static final double USUAL_LIFETIME = 300;

    /** The usual lifetime counts as this many releases, so that one odd release does not decide. */
    private static final double PRIOR_RELEASES = 0.5;

    /** A version must have been out this long for its bugs after shipping to show. */
    private static final int DAYS_IN_THE_FIELD = 60;

    private final ProjectView project;
    private final ReleaseView release;
    private final List<ReleaseView> others;

    Siblings(ProjectView project, ReleaseView release) {
        this.project = project;
        this.release = release;
        this.others = project.releaseNames().stream()
                .filter(name -> !name.equals(release.name()))
                .map(project::release)
                .filter(other -> !other.bugs().isEmpty())
                .toList();
    }

    Map<Signal, Double> signals(WorkingDays days) {
        Map<Signal, Double> signals = new EnumMap<>(Signal.class);
        double weights = 0;
        double lifetimes = 0;
        for (ReleaseView other : others) {
            if (other.bugs().size() >= FEWEST_BUGS) {
                // Recent releases count most, but one under a year old has not shown its whole life.
                double years = (project.asOf().toEpochDay() - dayOfShare(other, 0.5)) / YEAR;
                double weight = pow(0.5, years) * Math.min(1, years);
                weights += weight;
                lifetimes += weight
                        * log((dayOfShare(other, 0.9) - dayOfShare(other, 0.3) + OwnSignals.FORTNIGHT)
                                / USUAL_LIFETIME);
            }
        }
        if (release.name() == null) {
            signals.put(Signal.ROLLING_PROJECT, weights / (weights + PRIOR_RELEASES));
        } else if (!release.bugs().isEmpty()) {
            signals.put(Signal.EARLIER_LIFETIMES, lifetimes / (weights + PRIOR_RELEASES));
            addRivals(days, signals);
            addShipping(signals);
        }
        return signals;
    }

    /** Whether the project's shipped versions got most of their bugs after shipping. */
    boolean mostBugsComeAfterShipping() {
        long after = 0;
        long all = 0;
        for (ReleaseView other : others) {
            Optional<LocalDate> shipped = other.shipped()
                    .filter(day -> day.plusDays(DAYS_IN_THE_FIELD).isBefore(project.asOf()));
            if (shipped.isPresent()) {
                after += other.bugs().stream()
                        .filter(bug -> bug.filed().isAfter(shipped.get()))
                        .count();
                all += other.bugs().size();
            }
        }
        return all >= ProjectView.FEWEST_BUGS && 2 * after > all;
    }

    /** Whether any other release got a bug between two days, both included. */
    boolean wereActive(LocalDate from, LocalDate to) {
        return release.name() != null
                && others.stream()
                        .flatMap(other -> other.bugs().stream())
                        .anyMatch(bug ->
                                !bug.filed().isBefore(from) && !bug.filed().isAfter(to));
    }

    private void addRivals(WorkingDays days, Map<Signal, Double> signals) {
        VersionNumber number = VersionNumber.of(release.name());
        Predicate<ReleaseView> newer = other -> dayOfShare(other, 0.5) > dayOfShare(release, 0.5);
        Predicate<ReleaseView> higher = other -> {
            VersionNumber theirs = VersionNumber.of(other.name());
            return number.isKnown() ? theirs.isAbove(number) : newer.test(other);
        };
        LocalDate today = days.lastDate();
        double month = exp(days.logRate(OwnSignals.MONTH));
        double fortnight = exp(days.logRate(OwnSignals.FORTNIGHT));
        signals.put(Signal.NEWER_RELEASES, log1p(rate(newer, today, OwnSignals.FORTNIGHT) / fortnight));
        signals.put(Signal.HIGHER_VERSIONS, 1 - month / (month + rate(higher, today, OwnSignals.MONTH)));
        signals.put(Signal.OTHER_RELEASES, 1 - month / (month + rate(other -> true, today, OwnSignals.MONTH)));
        signals.put(
                Signal.PROJECT_TREND,
                log((fortnight + rate(other -> true, today, OwnSignals.FORTNIGHT))
                        / (exp(days.logRate(OwnSignals.SEASON)) + rate(other -> true, today, OwnSignals.SEASON))));
    }

    private void addShipping(Map<Signal, Double> signals) {
        VersionNumber number = VersionNumber.of(release.name());
        Map<String, LocalDate> shipDates = project.shipDates();
        signals.put(
                Signal.PATCHED,
                shipDates.keySet().stream()
                                .anyMatch(name -> VersionNumber.of(name).patches(number))
                        ? 1.0
                        : 0.0);
        signals.put(Signal.UNSHIPPED_PATCH, release.shipped().isEmpty() && number.isPatch() ? 1.0 : 0.0);
        release.shipped().ifPresent(day -> {
            signals.put(Signal.JUST_SHIPPED, OwnSignals.fade(day, project.asOf(), JUST_SHIPPED_HALF_LIFE));
            signals.put(Signal.VERSIONS_SINCE, log1p((double)
                    shipDates.values().stream().filter(day::isBefore).count()));
        });
    }

    /** Bugs a day over some of the other releases, with older days fading. */
    private double rate(Predicate<ReleaseView> which, LocalDate today, double halfLife) {
        LocalDate tooOld = today.minusDays((long) (12 * halfLife));
        return others.stream()
                        .filter(which)
                        .flatMap(other -> other.bugs().stream())
                        .filter(bug ->
                                bug.filed().isAfter(tooOld) && !bug.filed().isAfter(today))
                        .mapToDouble(bug -> OwnSignals.fade(bug.filed(), today, halfLife))
                        .sum()
                * (1 - pow(0.5, 1 / halfLife));
    }

    private static double dayOfShare(ReleaseView release, double share) {
        return (double) release.bugs()
                .get((int) (share * (release.bugs().size() - 1)))
                .filed()
                .toEpochDay();
    }
}
