package dev.bugcast.forecast.internal.predictive.signals;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.forecast.internal.days.CleanedRelease;
import dev.bugcast.forecast.internal.days.Fading;
import dev.bugcast.forecast.internal.days.ReleaseLog;

/** The signals that come from who files the bugs. */
final class ReporterSignals {
    private static final double USUAL_REPORTERS = 7;
    /** Where this share of the bugs comes from people who file only one, a project is half open to the public. */
    private static final double HALF_OPEN = 0.02;
    /** Any team has a few people who file only one bug, above all in its first weeks. */
    private static final int FEW_STRANGERS = 8;

    private static final int YEAR = 365;

    private ReporterSignals() {}

    static void measure(CleanedRelease cleaned, Signals signals) {
        ReleaseLog release = cleaned.release();
        int today = cleaned.working().lastDate();
        signals.set(Signal.STEADY_TEAM, cleaned.steadiness());
        signals.set(Signal.REPORTERS, logReporters(release, today));
        signals.set(Signal.NEWCOMERS, newcomers(release, today));
        signals.set(Signal.CLOSED_TEAM, closedTeam(cleaned.project().release(null), today));
    }

    /** As many people as would, with equal shares, file as evenly as these do. */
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

    /**
     * The share of the last year's bugs whose reporter filed no other is the chance that the next comes from a stranger (Good
     * and Turing).
     */
    private static double closedTeam(ReleaseLog project, int today) {
        int[] filed = new int[project.people()];
        int all = 0;
        int once = 0;
        for (int i = project.bugsOn(today - YEAR), bugs = project.bugsOn(today); i < bugs; i++) {
            int reporter = project.reporterOfBug(i);
            if (reporter != ReleaseLog.NOBODY) {
                all++;
                filed[reporter]++;
                once += filed[reporter] == 1 ? 1 : (filed[reporter] == 2 ? -1 : 0);
            }
        }
        double strangers = Math.max(0, once - FEW_STRANGERS) / (all + 10.0) / HALF_OPEN;
        return 1 / (1 + pow(strangers, 4));
    }
}
