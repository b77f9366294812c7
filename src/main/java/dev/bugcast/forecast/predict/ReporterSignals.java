package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.ReleaseLog;

/** The signals that come from who files the bugs. */
final class ReporterSignals {
    private static final double USUAL_REPORTERS = 7;

    private ReporterSignals() {}

    static void measure(CleanedRelease cleaned, Signals signals) {
        ReleaseLog release = cleaned.release();
        int today = cleaned.working().lastDate();
        signals.set(Signal.STEADY_TEAM, cleaned.steadiness());
        signals.set(Signal.REPORTERS, logReporters(release, today));
        signals.set(Signal.NEWCOMERS, newcomers(release, today));
        signals.set(Signal.CLOSED_TEAM, cleaned.project().inHouseShare(today));
    }

    /**
     * The log of the effective number of recent reporters, {@code sum(w)^2 / sum(w^2)}, relative to the usual number.
     */
    private static double logReporters(ReleaseLog release, int today) {
        Fading fading = Fading.TWO_MONTHS;
        double[] byReporter = new double[release.people()];
        double all = 0;
        double squares = 0;
        for (int i = release.bugsOn(today) - 1; i >= 0 && today - release.dayOfBug(i) < fading.reach(); i--) {
            int reporter = release.reporterOfBug(i);
            if (reporter != ReleaseLog.NOBODY) {
                double weight = fading.weight(today - release.dayOfBug(i));
                squares += weight * (2 * byReporter[reporter] + weight);
                byReporter[reporter] += weight;
                all += weight;
            }
        }
        return all == 0 ? 0 : log((all * all + 1) / (squares + 1) / USUAL_REPORTERS);
    }

    /** The share of recent bugs that were their reporter's first, less one half. */
    private static double newcomers(ReleaseLog release, int today) {
        boolean[] seen = new boolean[release.people()];
        double firsts = 0;
        double all = 0;
        for (int i = 0, bugs = release.bugsOn(today); i < bugs; i++) {
            int reporter = release.reporterOfBug(i);
            if (reporter != ReleaseLog.NOBODY) {
                double weight = Fading.TWO_MONTHS.weight(today - release.dayOfBug(i));
                firsts += seen[reporter] ? 0 : weight;
                all += weight;
                seen[reporter] = true;
            }
        }
        return (firsts + 0.5) / (all + 1) - 0.5;
    }
}
