package dev.bugcast.forecast.ship;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.EarlierReleases;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Outlook;
import dev.bugcast.forecast.predict.Prediction;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.forecast.predict.ReplayPlan;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.predict.Signals;
import dev.bugcast.forecast.predict.TestDays;
import dev.bugcast.history.ProjectView;
import dev.bugcast.history.SeveritySet;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a release for the question of shipping.
 *
 * @param untilShipping the futures of its bugs while it is tested
 * @param projectBugs of every release and severity
 */
public record ShipEvidence(
        Prediction prediction,
        Futures untilShipping,
        List<TriagedBug> projectBugs,
        EarlierReleases earlier,
        Signals signals) {

    /** Earlier releases' escapes are compared with the forecast made this many days before they shipped. */
    private static final int COMPARISON_LEAD_DAYS = 14;
    /** The weight of each earlier release, relative to the one after it. */
    private static final double FADE = 0.75;

    /** The weight, in releases, of the prior that past forecasts of escapes had no bias. */
    private static final double PRIOR_RELEASES = 0.4;

    private static final int DRAWS = 64;

    public static ShipEvidence of(
            Prediction prediction, List<TriagedBug> projectBugs, TimePause.Fixed pause, ReplayCache cache) {
        CleanedRelease release = prediction.release();
        EarlierReleases releases = EarlierReleases.of(release);
        List<ReleaseLog> earlier = release.project().view().tellsEscapes() ? releases.usual() : List.of();
        double ownExpected = expectedEscapes(prediction.own());
        double weights = 0;
        double logBias = 0;
        double logLevel = 0;
        for (int i = 0; i < earlier.size(); i++) {
            ReleaseLog other = earlier.get(i);
            double weight = pow(FADE, earlier.size() - 1 - i);
            double escapes = other.filedBetween(other.shipDay(), other.shipDay() + ShipDay.ESCAPE_DAYS);
            Outlook then = Prediction.replay(
                    release.project(),
                    new ReplayPlan.Entry(other, other.shipDay() - COMPARISON_LEAD_DAYS),
                    pause,
                    cache);
            weights += weight;
            logBias += weight * log((escapes + 1) / (expectedEscapes(Futures.of(then, DRAWS)) + 1));
            logLevel += weight * log((escapes + 1) / (ownExpected + 1));
        }
        Signals signals = prediction.signals().copy();
        signals.set(Signal.ESCAPE_LEAN, logBias / (weights + PRIOR_RELEASES));
        signals.set(Signal.EARLIER_ESCAPES, logLevel / (weights + PRIOR_RELEASES));
        signals.set(Signal.FIXING_SWINGS, FixTimes.swings(projectBugs, release.today()));
        signals.set(Signal.BY_DATE, release.project().view().dateReleases().isPresent() ? 1 : 0);
        signals.set(Signal.NO_EARLIER, PRIOR_RELEASES / (weights + PRIOR_RELEASES));
        Futures untilShipping = TestDays.of(release)
                .filter(days -> !release.hadShipped())
                .map(days -> days.inPlaceOf(prediction.futures()))
                .orElse(prediction.futures());
        return new ShipEvidence(prediction, untilShipping, projectBugs, releases, signals);
    }

    private static double expectedEscapes(Futures futures) {
        return futures.quantiles(future -> future.path()
                        .expectedAfter(Math.max(0, COMPARISON_LEAD_DAYS - future.delay()), ShipDay.ESCAPE_DAYS))
                .p50();
    }

    public Future future(int index) {
        return untilShipping.all().get(index);
    }

    public int today() {
        return prediction.release().today();
    }

    public ReleaseLog release() {
        return prediction.release().release();
    }

    @Nullable
    public String name() {
        return release().name();
    }

    public ProjectView view() {
        return prediction.release().project().view();
    }

    public boolean knowsUsual() {
        return earlier.usual().size() >= EarlierReleases.FEWEST;
    }

    /** The set of these severities, or for null those that the project counts. */
    public SeveritySet severities(@Nullable List<String> names) {
        return names == null ? counted() : view().severityScale().select(names);
    }

    /**
     * The bugs filed in the {@code days} up to the epoch day {@code day} that belong to the release, or that name no
     * version and are not from production.
     */
    public List<TriagedBug> mayBeOf(@Nullable String release, SeveritySet severities, int days, int day) {
        int since = day - days;
        return projectBugs.stream()
                .filter(bug -> bug.isFiledBetween(since, day) && !bug.rejected() && bug.isIn(severities))
                .filter(bug -> bug.isOf(release)
                        || (view().rules().releaseField().of(bug.triage()).isEmpty()
                                && !bug.triage().production()))
                .toList();
    }

    /** Whether the release has enough bugs of its own for a trend. */
    public boolean hasTrend() {
        return release().view().bugs().size() >= ProjectView.FEWEST_BUGS;
    }

    /** The severities that the project's futures count. */
    public SeveritySet counted() {
        return SeveritySet.named(view().rules().severities());
    }

    /** A release's bugs of some severities that had been filed by today, without the rejected ones. */
    public List<TriagedBug> bugsOf(@Nullable String release, SeveritySet severities) {
        int today = today();
        return projectBugs.stream()
                .filter(bug -> bug.filed() <= today && !bug.rejected() && bug.isOf(release) && bug.isIn(severities))
                .toList();
    }

    /** What each earlier release had, of some severities. */
    public List<EarlierRelease> earlierOf(SeveritySet severities) {
        List<EarlierRelease> all = new ArrayList<>();
        for (ReleaseLog other : earlier.usual()) {
            int day = other.shipDay();
            int open = 0;
            int escapes = 0;
            for (TriagedBug bug : bugsOf(other.name(), severities)) {
                open += bug.isOpenOn(day) ? 1 : 0;
                escapes += bug.isFiledBetween(day, day + ShipDay.ESCAPE_DAYS) ? 1 : 0;
            }
            String name = requireNonNull(other.name());
            all.add(new EarlierRelease(name, LocalDate.ofEpochDay(day), view().tellsFixes() ? open : null, escapes));
        }
        return List.copyOf(all);
    }
}
