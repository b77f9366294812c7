package dev.bugcast.forecast.days;

import dev.bugcast.effort.TimePause;
import dev.bugcast.effort.WorkLog;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.WorkDay;
import dev.bugcast.history.names.VersionName;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One release as of one day, without the imports, pauses and changes of team that would look like a change in its bug
 * rate.
 *
 * @param today the epoch day
 * @param others the project's other releases that had a bug by then
 * @param steadiness the share of recent testing records that followed the person's last within a week, less one half
 * @param pauseDoubt how far a silence that is going on is a pause, from 0 to 1
 */
public record CleanedRelease(
        ProjectLog project,
        ReleaseLog release,
        WorkLog testing,
        int today,
        List<ReleaseLog> others,
        WorkingDays working,
        PaceChange paceChange,
        double steadiness,
        double pauseDoubt) {
    /** A whole project older than this many days is under continuous development. */
    private static final int ONGOING_DAYS = 730;
    /** The window, in working days, for the bug rate just before a pause. */
    private static final int LAST_DAYS = 21;

    /** Above this steadiness, most records follow the same person's last within a week. */
    private static final double STEADY = 0.15;

    /**
     * People have moved on when other versions get at least this many bugs, and {@link #MOVED_SHARE} of those that this
     * one would have got at its earlier rate.
     */
    private static final int MOVED_BUGS = 5;

    private static final double MOVED_SHARE = 0.2;
    /** The cap, in days, on the silence used in that comparison, so that a small successor can still qualify. */
    private static final int MOVED_DAYS = 90;

    public static CleanedRelease of(ProjectLog project, ReleaseLog release, int today, TimePause.Fixed pause) {
        return of(project, release, release.testing(), today, pause, false);
    }

    /**
     * The same release, with an ongoing silence read the less likely way: as a pause if it was not, and the reverse.
     */
    public CleanedRelease otherReading(TimePause.Fixed pause) {
        return of(project, release, testing, today, pause, true);
    }

    /** Whether issues that are no bugs, or test runs, show testing since its last bug. */
    public boolean hasCleanTesting() {
        return found() > 0
                && release.view().effortIssueDays().stream()
                        .mapToLong(work -> work.day().toEpochDay())
                        .anyMatch(day -> day > dayOfLastBug() && day <= today);
    }

    public int dayOfLastBug() {
        return release.dayOfBug(found() - 1);
    }

    /** The same release, without the testing that has found no bug since its last one. */
    public CleanedRelease withoutCleanTesting(TimePause.Fixed pause) {
        Set<WorkDay> onBugs = release.view().testingDaysOnBugs();
        WorkLog others = testing.only(work -> work.day().toEpochDay() <= dayOfLastBug() || onBugs.contains(work));
        return of(project, release, others, today, pause, false);
    }

    private static CleanedRelease of(
            ProjectLog project,
            ReleaseLog release,
            WorkLog testing,
            int today,
            TimePause.Fixed pause,
            boolean lessLikelyReading) {
        double dayPassed = today == project.today() ? project.view().dayPassed() : 1;

        int found = release.bugsOn(today);
        int records = testing.sizeOn(today);
        int first = Math.min(found > 0 ? release.dayOfBug(0) : today, records > 0 ? testing.day(0) : today);
        int[] bugs = new int[today - first + 1];
        boolean[] active = new boolean[bugs.length];
        for (int i = 0; i < found; i++) {
            bugs[release.dayOfBug(i) - first]++;
            active[release.dayOfBug(i) - first] = true;
        }
        for (int i = 0; i < records; i++) {
            active[testing.day(i) - first] = true;
        }
        List<ReleaseLog> others = project.othersOn(today, release);
        Pauses.MovedOn movedOn = (from, to) -> movedOn(project, release, others, first + from, first + to);
        Pauses.Cut cut = Pauses.of(active, dayPassed, movedOn, lessLikelyReading);
        WorkingDays unscaled =
                WorkingDays.of(first, cut.kept(), bugs, testing.expected(pause, first, today, dayPassed), dayPassed);
        PaceChange change = PaceChange.sharpest(unscaled);
        double steadiness = steadiness(testing, unscaled.lastDate());
        WorkingDays working = release.hadShipped(today)
                ? unscaled
                : unscaled.scaledBefore(change.day(), change.earlierExposureFactor(steadiness));
        return new CleanedRelease(project, release, testing, today, others, working, change, steadiness, cut.doubt());
    }

    /** Null for a whole project. */
    public @Nullable String name() {
        return release.name();
    }

    /** The last day on which a bug from production counts for a release that has shipped. */
    public int lastDayOfEscapes(ReleaseLog shipped) {
        DateReleases dates = project.view().dateReleases().orElse(null);
        return dates == null
                ? shipped.shipDay() + DateReleases.ESCAPE_DAYS
                : (int) dates.lastDayInProduction(LocalDate.ofEpochDay(shipped.shipDay()))
                        .toEpochDay();
    }

    /** The bugs that testing found, which leaves out imported ones. */
    public int found() {
        return release.bugsOn(today);
    }

    /**
     * The last day that can judge a past forecast. Neither an unfinished day nor a pause that is going on says how bugs
     * come.
     */
    public int lastInformativeDay() {
        boolean unfinished = today == project.today() && project.view().dayPassed() < 1;
        return Math.min(working.lastDate(), unfinished ? today - 1 : today);
    }

    /** Whether this is a whole project of several releases, or of years, which always gets new code. */
    public boolean isOngoing() {
        Stream<ReleaseLog> large = others.stream().filter(other -> other.bugsOn(today) >= ProjectView.FEWEST_BUGS);
        return name() == null && (age() > ONGOING_DAYS || large.count() > 1);
    }

    /** The days since its first record. */
    int age() {
        return today - working.days().get(0).date();
    }

    /**
     * For an unshipped release by date, the weight from 0 to 1 of forecasting it as a share of the project's steady
     * stream of bugs. It is 1 where outsiders file the bugs, and 0 for an in-house team.
     */
    public double steadyStreamShare() {
        boolean underTestByDate =
                name() != null && !hadShipped() && project.view().dateReleases().isPresent();
        return underTestByDate ? Math.max(0, Math.min(1, 1.25 * (0.9 - project.inHouseShare(today)))) : 0;
    }

    /**
     * The degree, from 0 to 1, to which testing is paused now and stopped while bugs came at about half their mean rate
     * or more.
     */
    public double stoppedAtFullSpeed() {
        if (pauseDoubt == 0 || found() == 0) {
            return 0;
        }
        int lastBug = dayOfLastBug();
        List<WorkingDays.Day> days = working.sinceLeadIn().stream()
                .filter(day -> day.date() <= lastBug)
                .toList();
        double lately = WorkingDays.perDay(
                days.subList(Math.max(0, days.size() - LAST_DAYS), days.size()), WorkingDays.Day::bugs);
        double relativeRate = lately / WorkingDays.perDay(days, WorkingDays.Day::bugs);
        return pauseDoubt * Math.max(0, Math.min(1, (relativeRate - 0.35) / 0.3));
    }

    public boolean isMostlySteadyStream() {
        return steadyStreamShare() > 0.5;
    }

    public boolean hadShipped() {
        return release.hadShipped(today);
    }

    /** Whether another release comes after this one: by its number, or for a code name by when it got its bugs. */
    public boolean isFollowedBy(ReleaseLog other) {
        return follows(other, release, today);
    }

    private static boolean follows(ReleaseLog other, ReleaseLog release, int today) {
        return (release.number().hasOrder() && other.number().hasOrder())
                ? other.number().isAbove(release.number())
                : (other.bugsOn(today) > 0 && other.dayOfShare(0.5, today) > release.dayOfShare(0.5, today));
    }

    /**
     * Whether a silence shows that people left for other versions, and is no pause. After shipping, bugs on any other
     * version show that. Before it, only casual reporters' bugs on a later version do: a team that tested every week
     * and then stops has paused.
     */
    private static boolean movedOn(ProjectLog project, ReleaseLog release, List<ReleaseLog> others, int from, int to) {
        boolean shipped = release.hadShipped(to);
        if (release.name() == null
                || release.bugsOn(from) == 0
                || (!shipped
                        && (awaitsShipping(project, release, to)
                                || steadiness(release.testing(), from - 1) > STEADY))) {
            return false;
        }
        int elsewhere = others.stream()
                .filter(other -> shipped || follows(other, release, to))
                .mapToInt(other -> other.filedBetween(from - 1, to))
                .sum();
        double missed = release.rate(from - 1, Fading.MONTH) * Math.min(MOVED_DAYS, to - from + 1);
        return elsewhere >= Math.max(MOVED_BUGS, MOVED_SHARE * missed);
    }

    /** Whether the project records what ships, and has shipped neither this version nor a later one. */
    private static boolean awaitsShipping(ProjectLog project, ReleaseLog release, int day) {
        List<ProjectLog.Shipment> shipments = project.shipmentsOn(day);
        VersionName own = release.number();
        return !shipments.isEmpty()
                && shipments.stream()
                        .noneMatch(each -> own.hasOrder() && each.number().isAbove(own));
    }

    private static double steadiness(WorkLog testing, int today) {
        double continued = 0;
        double all = 0;
        for (int i = testing.sizeOn(today) - 1; i >= 0 && today - testing.day(i) < Fading.MONTH.reach(); i--) {
            double weight = Fading.MONTH.weight(today - testing.day(i));
            continued += testing.continues(i, 7) ? weight : 0;
            all += weight;
        }
        return (continued + 0.5) / (all + 1) - 0.5;
    }
}
