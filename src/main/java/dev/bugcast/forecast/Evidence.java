package dev.bugcast.forecast;

import java.util.Map;

/**
 * All that the headline takes from the data.
 *
 * @param logRate the logarithm of the last month's bugs a day
 * @param byCalendar the papers' curves on working days
 * @param byEffort the papers' curves on Time-Pause effort
 * @param idleDays the length of a pause that is going on, or 0
 * @param othersActive whether other releases got bugs during that pause
 */
record Evidence(
        int found,
        double logRate,
        Map<Signal, Double> signals,
        CurveOpinion byCalendar,
        CurveOpinion byEffort,
        int idleDays,
        boolean othersActive) {
    double signal(Signal signal) {
        return signals.getOrDefault(signal, 0.0);
    }
}
