package dev.bugcast.forecast;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.predict.EffortAhead;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.RareBugRule;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.predict.SlowDown;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.ReleaseView;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates release rules on the simulated futures of one release of dated bugs. */
public record DatedRules(Prediction prediction, TimePause.Fixed pause, double hoursPerDay) {
    /** A whole project that has run for more days than this without slowing down is taken to be endless. */
    private static final int LONGEST_CAMPAIGN_DAYS = 365;

    /** The days since shipping that a version needs before its bugs after shipping are counted. */
    private static final int DAYS_IN_THE_FIELD = 60;

    /** Earlier releases are lined up on the version's own ship day, or else on the one that is asked about. */
    public static DatedRules of(
            ProjectLog project,
            @Nullable String name,
            TimePause.Fixed pause,
            ForecastOptions options,
            ReplayCache cache) {
        ReleaseView release = project.release(name).view();

        LocalDate day = release.planned().orElse(options.question().shipOn());
        long days = day == null ? 0 : ChronoUnit.DAYS.between(release.asOf(), day);
        int lead = (int) Math.max(0, Math.min(Horizon.REMAINING_DAYS, days));
        return new DatedRules(
                Prediction.of(project, name, pause, cache).shippingIn(lead), pause, options.hoursPerDay());
    }

    DatedRules shippingIn(int days) {
        return new DatedRules(prediction.shippingIn(days), pause, hoursPerDay);
    }

    public CleanedRelease release() {
        return prediction.release();
    }

    /**
     * The days until the rule is met in each future, for a team that tests {@code testing} times as fast. Such a team
     * also finds that many times the bugs a week, so a weekly limit is divided by it.
     */
    double[] waits(ReleaseRule rule, double testing) {
        RuleWait wait = waitFor(
                rule instanceof ReleaseRule.BugsPerWeekAtMost most
                        ? new ReleaseRule.BugsPerWeekAtMost(most.bugs() / testing)
                        : rule);
        return prediction.futures().each(future -> {
            double days = wait.in(future);
            return days == 0 || testing == 1 ? days : future.delay() + (days - future.delay()) / testing;
        });
    }

    /** The team's person-days a day, lately. */
    public double pace() {
        return new EffortAhead(release(), pause).pace();
    }

    /** The same waits without the days of a pause that is going on, in which nobody spends effort. */
    public Quantiles daysOfTesting(double[] waits) {
        List<Future> futures = prediction.futures().all();
        return Quantiles.of(
                waits.length,
                i -> Math.max(
                        0,
                        waits[i]
                                - (release().working().idleDays() > 0
                                        ? futures.get(i).delay()
                                        : 0)));
    }

    public RuleWait waitFor(ReleaseRule rule) {
        boolean needsAnEnd = rule instanceof ReleaseRule.FoundShare || rule instanceof ReleaseRule.RemainingAtMost;
        if ((rule instanceof ReleaseRule.FoundShare && isEndless())
                || (needsAnEnd && release().isMostlySteadyStream())) {
            return future -> Double.POSITIVE_INFINITY;
        }
        if (rule instanceof ReleaseRule.FieldRate rate) {
            RareBugRule rare = rareBugs(rate);
            EffortAhead effort = new EffortAhead(release(), pause);
            RareBugRule.Pace hours = (future, time) -> hoursPerDay * effort.paceAt(future, time);
            return future -> rare.waitIn(future, hours, 1, Horizon.REMAINING_DAYS);
        }
        return RuleWait.of(rule, bugsTowardShare());
    }

    /**
     * The rare-bug stopping rule on this release's effort in person-hours. Imported bugs are left out, since no effort
     * found them.
     */
    public RareBugRule rareBugs(ReleaseRule.FieldRate rule) {
        ReleaseLog log = release().release();
        List<Bug> tested = IntStream.range(0, release().found())
                .mapToObj(i -> new Bug(LocalDate.ofEpochDay(log.dayOfBug(i)), null, null))
                .toList();
        ReleaseView view = log.view();
        List<Series.Row> rows =
                DailySeries.of(tested, view.workDays(), pause, view.asOf()).cumulative(1).rows().stream()
                        .map(row -> new Series.Row(row.time(), row.effort() * hoursPerDay, row.bugs()))
                        .toList();
        return new RareBugRule(new Series(rows, Series.Axes.BOTH, false), rule.targetRate());
    }

    boolean isSlowing() {
        return SlowDown.isSeen(release().working().onCalendar());
    }

    /** Whether this is a whole project that always gets new code, and so has no total to take a share of. */
    boolean isEndless() {
        int days = release().working().sinceLeadIn().size();
        return release().isOngoing() || (release().name() == null && days > LONGEST_CAMPAIGN_DAYS && !isSlowing());
    }

    /** Whether the project's shipped versions got most of their bugs after shipping. */
    boolean mostBugsComeAfterShipping() {
        int today = release().today();
        long after = 0;
        long all = 0;
        for (ReleaseLog other : release().others()) {
            if (other.view().shipped().isPresent() && other.hadShipped(today - DAYS_IN_THE_FIELD - 1)) {
                after += other.filedBetween(other.shipDay(), today);
                all += other.bugsOn(today);
            }
        }
        return all >= ProjectView.FEWEST_BUGS && 2 * after > all;
    }

    /**
     * The found bugs that count toward a share. Imported ones do not, nor a burst that may be an import. What remains
     * looks only two years ahead, so until bugs slow down, no more than two years count behind: otherwise age alone
     * would meet the rule.
     */
    private int bugsTowardShare() {
        int last = release().working().lastDate();
        int found = release().hadShipped() || isSlowing()
                ? release().found()
                : release().release().filedBetween(last - Horizon.REMAINING_DAYS, last);
        return found
                - release().release().lateBursts().stream()
                        .mapToInt(burst -> burst.bugs() - burst.usual())
                        .sum();
    }
}
