package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.ProjectLog.Shipment;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.days.WorkingDays;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.names.VersionName;
import java.util.List;

/** What a project's other releases say about one of them. */
final class ProjectSignals {
    /** A release with fewer bugs shows no lifetime. */
    private static final int FEWEST_BUGS = 15;

    /** Another release is compared at this one's age only once it is this many days older than that. */
    private static final int SEEN_DAYS = 56;

    private static final int FORTNIGHT = 14;
    private static final double YEAR = 365;
    private static final double JUST_SHIPPED_HALF_LIFE = 21;
    /** The days from a usual release's 30th to its 90th percentile of bugs. */
    private static final double USUAL_LIFETIME = 300;
    /** What is usual counts as this many releases, so that one odd release does not decide. */
    private static final double PRIOR_RELEASES = 0.5;

    private ProjectSignals() {}

    static void measure(CleanedRelease cleaned, Signals signals) {
        int today = cleaned.today();
        double weights = 0;
        double lifetimes = 0;
        for (ReleaseLog other : cleaned.others()) {
            if (other.bugsOn(today) >= FEWEST_BUGS) {
                // Recent releases count most, but one under a year old has not shown its whole life.
                double years = (today - other.dayOfShare(0.5, today)) / YEAR;
                double weight = pow(0.5, years) * Math.min(1, years);
                weights += weight;
                int lifetime = other.dayOfShare(0.9, today) - other.dayOfShare(0.3, today) + FORTNIGHT;
                lifetimes += weight * log(lifetime / USUAL_LIFETIME);
            }
        }
        if (cleaned.name() != null && cleaned.found() > 0) {
            signals.set(Signal.EARLIER_LIFETIMES, lifetimes / (weights + PRIOR_RELEASES));
            addOtherReleases(cleaned, signals);
            addShipping(cleaned, signals);
            signals.set(Signal.EARLIER_REST, remainingAtSameAge(cleaned));
        }
    }

    /**
     * The weighted mean log ratio of the bugs that other releases still had to come, at this one's age, to their recent
     * bugs then. Ages count from the tenth bug.
     */
    private static double remainingAtSameAge(CleanedRelease cleaned) {
        int today = cleaned.today();
        int tenth = ProjectView.FEWEST_BUGS - 1;
        int age = cleaned.working().lastDate() - cleaned.release().dayOfBug(Math.min(tenth, cleaned.found() - 1));
        double weights = 0;
        double rest = 0;
        for (ReleaseLog other : cleaned.others()) {
            if (other.bugsOn(today) >= FEWEST_BUGS && today - other.dayOfBug(tenth) - age >= SEEN_DAYS) {
                int then = other.dayOfBug(tenth) + age;
                int settled = other.dayOfShare(0.9, today);
                // One that is still getting bugs has not shown its rest, and pulls toward the usual.
                double completeness =
                        Math.min(1, 2.0 * (today - settled) / Math.max(1, settled - other.dayOfBug(tenth) + FORTNIGHT));
                double before = other.rate(then, Fading.MONTH) * Fading.MONTH.days() + 2;
                double after = other.filedBetween(then, Math.min(today, then + Horizon.REMAINING_DAYS)) + 4;
                double weight = pow(0.5, (today - other.dayOfShare(0.5, today)) / YEAR / 2) * before / (before + 10);
                weights += weight;
                rest += weight * completeness * (log(after / before) - 1);
            }
        }
        return rest / (weights + PRIOR_RELEASES);
    }

    private static void addOtherReleases(CleanedRelease cleaned, Signals signals) {
        WorkingDays days = cleaned.working();
        int last = days.lastDate();
        double fortnights = 0;
        double months = 0;
        double higher = 0;
        double seasons = 0;
        int duringPause = 0;
        for (ReleaseLog other : cleaned.others()) {
            double month = other.rate(last, Fading.MONTH);
            fortnights += other.rate(last, Fading.FORTNIGHT);
            months += month;
            higher += cleaned.isFollowedBy(other) ? month : 0;
            seasons += other.rate(last, Fading.SEASON);
            duringPause += other.filedBetween(last, cleaned.today());
        }
        double month = exp(days.logRate(Fading.MONTH));
        double fortnight = exp(days.logRate(Fading.FORTNIGHT));
        signals.set(Signal.HIGHER_VERSIONS, higher / (month + higher));
        signals.set(Signal.OTHER_RELEASES, months / (month + months));
        double trend = log((fortnight + fortnights) / (exp(days.logRate(Fading.SEASON)) + seasons));
        // The release's own climb is no news about the project.
        signals.set(Signal.PROJECT_TREND, trend - signals.get(Signal.CLIMB) * month / (month + months));
        signals.set(Signal.PAUSE_ELSEWHERE, duringPause / (duringPause + 3.0));
    }

    private static void addShipping(CleanedRelease cleaned, Signals signals) {
        ReleaseLog release = cleaned.release();
        VersionName number = release.number();
        List<Shipment> shipments = cleaned.project().shipmentsOn(cleaned.today());
        boolean patched = false;
        boolean overtaken = false;
        int since = 0;
        for (Shipment each : shipments) {
            patched |= each.number().isOfSeries(number) && each.number().isAbove(number);
            overtaken |= each.number().kind() == number.kind() && each.number().isAbove(number);
            since += each.day() > release.shipDay() ? 1 : 0;
        }
        signals.set(Signal.PATCHED, patched ? 1 : 0);
        signals.set(Signal.UNSHIPPED_PATCH, !cleaned.hadShipped() && number.isPointRelease() ? 1 : 0);

        boolean dotted = number.kind() == VersionName.Kind.DOTTED;
        signals.set(Signal.UNDOTTED, dotted ? 0 : 1);
        signals.set(Signal.MAJOR, number.isMajor() ? 1 : 0);

        signals.set(Signal.NEWEST, overtaken ? 0 : 1);
        signals.set(Signal.NO_SHIP_DATES, shipments.isEmpty() ? 1 : 0);
        if (cleaned.hadShipped()) {
            signals.set(Signal.JUST_SHIPPED, pow(0.5, (cleaned.today() - release.shipDay()) / JUST_SHIPPED_HALF_LIFE));
            signals.set(Signal.VERSIONS_SINCE, log1p(since));
        }
    }
}
