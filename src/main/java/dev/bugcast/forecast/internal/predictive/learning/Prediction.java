package dev.bugcast.forecast.internal.predictive.learning;

import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.Calibration;
import dev.bugcast.forecast.internal.days.CleanedRelease;
import dev.bugcast.forecast.internal.days.ProjectLog;
import dev.bugcast.forecast.internal.days.ReleaseLog;
import dev.bugcast.forecast.internal.predictive.Futures;
import dev.bugcast.forecast.internal.predictive.LearnedWeights;
import dev.bugcast.forecast.internal.predictive.Outlook;
import dev.bugcast.forecast.internal.predictive.signals.Evidence;
import dev.bugcast.forecast.internal.predictive.signals.Signals;
import org.jspecify.annotations.Nullable;

/** A release's futures as of today: a first outlook, corrected by how such outlooks missed in the project's own past. */
public record Prediction(CleanedRelease release, Signals signals, Futures futures, ProjectRecord record) {
    /** Differs between releases of Bugcast that would replay a day differently, since each learns its weights anew. */
    private static final long METHOD = LearnedWeights.FIRST.toString().hashCode();

    /** With a null name, for every bug of the project as one. */
    public static Prediction of(ProjectLog project, @Nullable String name, TimePause.Fixed pause, ReplayCache cache) {
        return of(CleanedRelease.of(project, project.release(name), project.today(), pause), pause, cache);
    }

    public static Prediction of(CleanedRelease cleaned, TimePause.Fixed pause, ReplayCache cache) {
        ProjectLog project = cleaned.project();
        ReleaseLog release = cleaned.release();
        int judged = cleaned.lastTellingDay();
        ProjectRecord record = new ProjectRecord(ReplayPlan.of(project, release, judged).stream()
                .map(past ->
                        PastOutlook.judged(past.release(), past.day(), replay(project, past, pause, cache), judged))
                .toList());
        Evidence evidence = Evidence.of(cleaned);
        Outlook outlook = record.corrected(
                Outlook.first(evidence, LearnedWeights.FIRST), release, judged, LearnedWeights.CORRECTION);
        return new Prediction(cleaned, evidence.signals(), Futures.of(outlook), record);
    }

    public Calibration calibration() {
        return record.calibration(LearnedWeights.CORRECTION);
    }

    /** The first outlook of a release on a past day. */
    public static Outlook replay(ProjectLog project, ReplayPlan.Entry past, TimePause.Fixed pause, ReplayCache cache) {
        long settings =
                (METHOD << Integer.SIZE) + CleanedRelease.teamPause(pause).days();
        return cache.get(
                project.digest(past.release(), past.day()) ^ settings,
                () -> Outlook.first(
                        Evidence.of(CleanedRelease.of(project, past.release(), past.day(), pause)),
                        LearnedWeights.FIRST));
    }
}
