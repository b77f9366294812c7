package dev.bugcast.effort;

import dev.bugcast.effort.internal.WorkLog;
import dev.bugcast.history.WorkDay;
import java.util.Set;

/**
 * The last days of effort are undercounted, because a gap earns nothing until the person records again. This estimates
 * what they will yet earn, from how often such gaps have closed in time before.
 */
public final class PendingEffort {
    private PendingEffort() {}

    /** The person-days that these records earn on each day of the series, with the expected ones added. */
    public static double[] completed(DailySeries days, Set<WorkDay> records, TimePause.Fixed pause) {
        int first = (int) days.date(0).toEpochDay();
        return new WorkLog(records).expected(pause, first, first + days.length() - 1, 1);
    }
}
