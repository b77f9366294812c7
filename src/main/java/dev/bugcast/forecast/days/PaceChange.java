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
    private static final int NEAREST = 5;
    private static final int FARTHEST = 70;
    private static final int WINDOW = 14;

    /** Added to both sides, so that a step from next to nobody is not endless. */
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
        int first = Math.max(end - FARTHEST, WorkingDays.dayOfShare(days, 0.02) + NEAREST + WINDOW);
        for (int day = first; day <= end - NEAREST; day++) {
            PaceChange step = new PaceChange(
                    days.get(day).date(),
                    mean(days.subList(day - WINDOW, day)),
                    mean(days.subList(day, Math.min(end, day + WINDOW))),
                    mean(days.subList(day + NEAREST / 2, Math.min(end, day + 2 * WINDOW))));
            sharpest = Math.abs(step.size()) > Math.abs(sharpest.size()) ? step : sharpest;
        }
        return sharpest;
    }

    /** The logarithm of the ratio. */
    public double size() {
        return log((after + SMALL_TEAM) / (before + SMALL_TEAM));
    }

    /**
     * Whether a fall is only that of the bugs. Effort is seen through them, so it falls when they run out. When people leave, those who
     * stay find as much as before.
     */
    public boolean followsTheBugs(WorkingDays working) {
        ToDoubleBiFunction<Integer, Integer> bugs = (from, to) -> WorkingDays.perDay(
                working.days().stream()
                        .filter(each -> each.date() >= day + from && each.date() < day + to)
                        .toList(),
                WorkingDays.Day::bugs);
        double earlier = bugs.applyAsDouble(-WINDOW, 0);
        return earlier < SPARSE * before || bugs.applyAsDouble(0, WINDOW) * before < 0.5 * earlier * after;
    }

    public boolean isSudden() {
        return Math.abs(size()) > SUDDEN && Math.abs(after - before) >= FEWEST_PEOPLE;
    }

    /**
     * What a day before the step was worth against a day now. Effort also falls when bugs run out, since people then have
     * nothing to record. So only a large step in a steady team counts in full, and nothing counts abruptly.
     *
     * @param steadiness see {@link CleanedRelease#steadiness}
     */
    double earlierWorth(double steadiness) {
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
