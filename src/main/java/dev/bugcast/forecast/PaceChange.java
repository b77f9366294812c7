package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.log;

import java.time.LocalDate;
import java.util.stream.IntStream;

/**
 * The sharpest recent step in Time-Pause effort.
 *
 * @param before person-days a day in the weeks before the step
 * @param after the same, since
 */
record PaceChange(LocalDate day, double before, double after) {
    private static final int NEAREST = 7;
    private static final int FARTHEST = 70;
    private static final int WINDOW = 14;

    /** Added to both sides, so that going from one person to two is no great change. */
    private static final double SMALL_TEAM = 1;

    /** A step that is worth a warning: half up or a third down, and no fewer people than this. */
    private static final double SUDDEN = 0.4;

    private static final double FEWEST_PEOPLE = 2;

    static PaceChange sharpest(WorkingDays days) {
        int end = days.length();
        PaceChange sharpest = new PaceChange(days.date(end - 1), 0, 0);
        // The first week of any release is a step up from nothing.
        int earliest = Math.max(end - FARTHEST, days.dayOfShare(0.02) + NEAREST + WINDOW);
        for (int day = earliest; day <= end - NEAREST; day++) {
            PaceChange step = new PaceChange(
                    days.date(day), mean(days, day - WINDOW, day), mean(days, day, Math.min(end, day + WINDOW)));
            sharpest = Math.abs(step.size()) > Math.abs(sharpest.size()) ? step : sharpest;
        }
        return sharpest;
    }

    /** The logarithm of the ratio. */
    double size() {
        return log((after + SMALL_TEAM) / (before + SMALL_TEAM));
    }

    boolean isSudden() {
        return Math.abs(size()) > SUDDEN && Math.abs(after - before) >= FEWEST_PEOPLE;
    }

    private static double mean(WorkingDays days, int from, int to) {
        return IntStream.range(from, to).mapToDouble(days::effortOn).average().orElse(0);
    }
}
