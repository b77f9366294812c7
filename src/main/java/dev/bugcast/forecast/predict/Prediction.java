package dev.bugcast.forecast.predict;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.ProjectLog;
import dev.bugcast.forecast.days.ReleaseLog;
import dev.bugcast.forecast.figures.Calibration;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A release's futures as of today: a first outlook, corrected by how such outlooks missed in the project's own past.
 *
 * @param own the futures by the release's own trend
 * @param futures the same, until {@link #shippingIn} has blended in the earlier releases
 * @param lead the days to the ship day on which those are lined up
 */
public record Prediction(
        CleanedRelease release, Signals signals, Futures own, Futures futures, ProjectRecord record, int lead) {
    /** Differs between releases of Bugcast that would replay a day differently, since each learns its weights anew. */
    private static final long METHOD = LearnedWeights.BOTH.toString().hashCode();

    /** With a null name, for every bug of the project as one. */
    public static Prediction of(ProjectLog project, @Nullable String name, TimePause.Fixed pause, ReplayCache cache) {
        return of(CleanedRelease.of(project, project.release(name), project.today(), pause), pause, cache);
    }

    public static Prediction of(CleanedRelease cleaned, TimePause.Fixed pause, ReplayCache cache) {
        Prediction plain = ofEitherReading(cleaned, pause, cache);
        return cleaned.hasCleanTesting() && !cleaned.isMostlySteadyStream()
                ? plain.noWorseForCleanTesting(pause, cache)
                : plain;
    }

    /**
     * More effort can look like a larger or a steadier team, and such teams usually have more bugs ahead. But testing
     * that finds nothing is good news. So no more remain than would without it, nor than were still to come by today
     * on the day of the last bug.
     */
    private Prediction noWorseForCleanTesting(TimePause.Fixed pause, ReplayCache cache) {
        int cleanDays = release.today() - release.dayOfLastBug();
        CleanedRelease then = CleanedRelease.of(release.project(), release.release(), release.dayOfLastBug(), pause);
        ToDoubleFunction<Future> remaining = future -> future.path().expectedBy(future.horizon());
        Quantiles now = own.quantiles(remaining);
        Quantiles without = ofEitherReading(release.withoutCleanTesting(pause), pause, cache)
                .own
                .quantiles(remaining);
        Quantiles stillToCome = ofEitherReading(then, pause, cache)
                .own
                .quantiles(future -> remaining.applyAsDouble(future) - future.expectedBy(cleanDays));
        double share = Stream.of(without, stillToCome)
                .flatMapToDouble(most -> DoubleStream.of(most.p50() / now.p50(), most.p90() / now.p90()))
                .filter(Double::isFinite)
                .reduce(1, Math::min);
        Futures lowered = own.scaled(share);
        return new Prediction(release, signals, lowered, lowered, record, 0);
    }

    /**
     * A silence that may be a pause is read both ways, and each reading gets its share of the futures, so that one more
     * day cannot make the forecast jump.
     */
    private static Prediction ofEitherReading(CleanedRelease cleaned, TimePause.Fixed pause, ReplayCache cache) {
        Reading likely = read(cleaned, pause, cache);
        Futures futures = Futures.of(likely.outlook());
        Signals signals = likely.signals();
        if (cleaned.pauseDoubt() > 0 && cleaned.pauseDoubt() < 1) {
            Reading other = read(cleaned.otherReading(pause), pause, cache);
            double share = Math.min(cleaned.pauseDoubt(), 1 - cleaned.pauseDoubt());
            futures = futures.mixedWith(
                    Futures.of(other.outlook()), share, cleaned.working().idleDays() == 0);
            signals = signals.toward(other.signals(), share);
        }
        return new Prediction(cleaned, signals, futures, futures, likely.record(), 0);
    }

    private record Reading(Signals signals, Outlook outlook, ProjectRecord record) {}

    private static Reading read(CleanedRelease cleaned, TimePause.Fixed pause, ReplayCache cache) {
        Evidence evidence = Evidence.of(cleaned);
        double share = cleaned.steadyStreamShare();
        if (share == 0) {
            return fromOwnBugs(cleaned, evidence, pause, cache);
        }
        ProjectLog project = cleaned.project();
        Reading whole = read(CleanedRelease.of(project, project.release(null), cleaned.today(), pause), pause, cache);
        Outlook shareOfProject = whole.outlook().scaled(shareUnderTest(cleaned));
        Outlook outlook = share == 1
                ? shareOfProject
                : fromOwnBugs(cleaned, evidence, pause, cache).outlook().toward(shareOfProject, share);
        return new Reading(evidence.signals(), outlook, whole.record());
    }

    private static Reading fromOwnBugs(
            CleanedRelease cleaned, Evidence evidence, TimePause.Fixed pause, ReplayCache cache) {
        ProjectLog project = cleaned.project();
        ReleaseLog release = cleaned.release();
        int judged = cleaned.lastInformativeDay();
        ProjectRecord record = new ProjectRecord(ReplayPlan.of(project, release, judged).parallelStream()
                .map(past ->
                        PastOutlook.judged(past.release(), past.day(), replay(project, past, pause, cache), judged))
                .toList());
        Outlook outlook =
                record.corrected(LearnedWeights.BOTH.outlook(evidence), release, judged, LearnedWeights.CORRECTION);
        return new Reading(evidence.signals(), outlook, record);
    }

    /** The share of the project's last bugs that were found in test, and not in production. */
    private static double shareUnderTest(CleanedRelease cleaned) {
        int today = cleaned.today();
        int since = today - DateReleases.ESCAPE_DAYS;
        int escapes = cleaned.others().stream()
                .filter(other -> other.hadShipped(today))
                .mapToInt(other -> other.filedBetween(Math.max(since, other.shipDay()), today))
                .sum();
        return Math.max(0.05, 1 - escapes / (cleaned.project().release(null).filedBetween(since, today) + 1.0));
    }

    /** For a release that is to ship {@code days} from today; 0 means no known day. */
    public Prediction shippingIn(int days) {
        return new Prediction(release, signals, own, futuresShippingIn(days), record, days);
    }

    private Futures futuresShippingIn(int days) {
        ProjectView view = release.project().view();
        if (release.hadShipped()) {
            // By date, it gets no more bugs than those from production, and those only until the next one ships.
            int left = view.tellsEscapes() ? release.lastDayOfEscapes(release.release()) - release.today() : 0;
            return view.dateReleases().isPresent() ? own.endingAfter(Math.max(0, left)) : own;
        }
        Futures led = days == 0 || release.name() == null
                ? own
                : BlendedFutures.of(release, signals, own, days, LearnedWeights.NEW_BUGS);
        return release.isMostlySteadyStream() ? led.remainingWithin(days) : led;
    }

    public Calibration calibration() {
        return record.calibration(LearnedWeights.CORRECTION);
    }

    /** The first outlook of a release on a past day. */
    public static Outlook replay(ProjectLog project, ReplayPlan.Entry past, TimePause.Fixed pause, ReplayCache cache) {
        long settings = (METHOD << Integer.SIZE) + pause.days();
        return cache.get(
                project.digest(past.release(), past.day()) ^ settings,
                () -> LearnedWeights.BOTH.outlook(
                        Evidence.of(CleanedRelease.of(project, past.release(), past.day(), pause))));
    }
}
