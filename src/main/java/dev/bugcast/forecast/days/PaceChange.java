package dev.bugcast.forecast.days;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * The sharpest recent step in the Time-Pause effort of testing.
 *
 * @param day the epoch day
 * @param before person-days a day in the weeks before the step
 * @param after the same, since
 * @param settled the same without the first days, when newcomers have yet to make their first record
 */
public record PaceChange(int day, double before, double after, double settled) {
    private static final int MIN_DAYS_AGO = 5;
    private static final int MAX_DAYS_AGO = 70;
    private static final int WINDOW_DAYS = 14;

    /** The person-days a day added to both sides of the ratio, so that a step from almost nobody stays finite. */
    private static final double SMALL_TEAM = 0.5;

    /** A step that is worth a warning: half up or a third down, and by nearly two people or more. */
    private static final double SUDDEN = 0.4;

    private static final double FEWEST_PEOPLE = 1.7;

    /** With fewer bugs for each person-day, testers drop out of sight by chance. */
    private static final double SPARSE = 0.25;

    /** Below this steadiness, people record so seldom that they drop out of the effort and return by chance. */
    public static final double STEADY_FROM = 0.25;

    static PaceChange sharpest(WorkingDays working) {
        List<WorkingDays.Day> days = working.days();
        int end = days.size();
        PaceChange sharpest = new PaceChange(working.lastDate(), 0, 0, 0);
        // The first week of any release is a step up from nothing.
        int first = Math.max(end - MAX_DAYS_AGO, WorkingDays.dayOfShare(days, 0.02) + MIN_DAYS_AGO + WINDOW_DAYS);
        for (int day = first; day <= end - MIN_DAYS_AGO; day++) {
            PaceChange step = new PaceChange(
                    days.get(day).date(),
                    mean(days.subList(day - WINDOW_DAYS, day)),
                    mean(days.subList(day, Math.min(end, day + WINDOW_DAYS))),
                    mean(days.subList(day + MIN_DAYS_AGO / 2, Math.min(end, day + 2 * WINDOW_DAYS))));
            sharpest = Math.abs(step.size()) > Math.abs(sharpest.size()) ? step : sharpest;
        }
        return sharpest;
    }

    /** The logarithm of {@code after / before}, smoothed for small teams. */
    public double size() {
        return log((after + SMALL_TEAM) / (before + SMALL_TEAM));
    }

    /**
     * Whether a fall is only that of the bugs. Effort is seen through them, so it falls when they run out. When people
     * leave, those who stay find as much as before.
     */
    public boolean followsTheBugs(WorkingDays working) {
        ToDoubleBiFunction<Integer, Integer> bugs = (from, to) -> WorkingDays.perDay(
                working.days().stream()
                        .filter(each -> each.date() >= day + from && each.date() < day + to)
                        .toList(),
                WorkingDays.Day::bugs);
        double earlier = bugs.applyAsDouble(-WINDOW_DAYS, 0);
        return earlier < SPARSE * before || bugs.applyAsDouble(0, WINDOW_DAYS) * before < 0.5 * earlier * after;
    }

    public boolean isSudden() {
        return Math.abs(size()) > SUDDEN && Math.abs(after - before) >= FEWEST_PEOPLE;
    }

    /**
     * The exposure of a day before the step, relative to a day now. Effort also falls when bugs run out, since people
     * then have nothing to record. So the step counts in full only if it is large and the team is steady, and is phased
     * in below that.
     *
     * @param steadiness see {@link CleanedRelease#steadiness}
     */
    double earlierExposureFactor(double steadiness) {
        // A step that counts is taken at nearly its full size, since a small shortfall would pass for a flatter trend.
        double step = log((settled + SMALL_TEAM / 5) / (before + SMALL_TEAM / 5));
        return exp(-step * ramp(Math.abs(size()), SUDDEN / 2, SUDDEN) * ramp(steadiness, STEADY_FROM, 0.4));
    }

    private static double ramp(double value, double zeroAt, double oneAt) {
        return Math.max(0, Math.min(1, (value - zeroAt) / (oneAt - zeroAt)));
    }

    private static double mean(List<WorkingDays.Day> days) {
        return WorkingDays.perDay(days, WorkingDays.Day::testing);
    }
}
