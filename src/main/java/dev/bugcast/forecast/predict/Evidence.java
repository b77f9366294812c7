package dev.bugcast.forecast.predict;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.forecast.days.Fading;
import dev.bugcast.forecast.days.WorkingDays;

/**
 * The inputs of a first outlook, which is the forecast before any correction by the project's past errors.
 *
 * @param logRate the logarithm of the last month's bugs a day
 * @param byCalendar the papers' curves on working days
 * @param byEffort the papers' curves on Time-Pause effort
 * @param idleDays the length of a pause that is going on, or 0
 */
public record Evidence(double logRate, Signals signals, CurveOpinion byCalendar, CurveOpinion byEffort, int idleDays) {
    private static final double LOG_THREE_MONTHS = 4.5;

    public static Evidence of(CleanedRelease release) {
        WorkingDays working = release.working();
        Signals signals = new Signals();
        OwnSignals.measure(release, signals);
        ReporterSignals.measure(release, signals);
        ProjectSignals.measure(release, signals);
        CurveOpinion byCalendar = CurveOpinion.of(working.onCalendar(), 1);
        signals.set(Signal.CURVE_LIFE, byCalendar.logLifetime() - LOG_THREE_MONTHS);
        CurveOpinion byEffort = CurveOpinion.of(working.onEffort(), working.pace());
        return new Evidence(working.logRate(Fading.MONTH), signals, byCalendar, byEffort, working.idleDays());
    }
}
