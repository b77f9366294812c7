package dev.bugcast.effort;

import dev.bugcast.history.WorkDay;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Set;

/**
 * The last days of effort are undercounted, because a gap earns nothing until the person records again. This estimates
 * what they will yet earn, from how often such gaps have closed in time before.
 */
public final class PendingEffort {
    /** With a longer Time-Pause, or none, someone silent for this long is still taken to have left. */
    private static final int LONGEST_WAIT = 28;

    private PendingEffort() {}

    /** The person-days that these records earn on each day of the series, with the expected ones added. */
    public static double[] completed(DailySeries days, Set<WorkDay> records, TimePause.Fixed pause) {
        int wait = Math.min(pause.days(), LONGEST_WAIT);
        int today = days.length() - 1;
        // The last cell counts gaps that did not close in time.
        int[] gaps = new int[wait + 2];
        int[] silentFor = new int[wait];
        for (NavigableSet<Integer> own :
                TimePauseRule.daysByPerson(records, days.date(0)).values()) {
            for (int day : own) {
                Integer next = own.higher(day);
                if (next == null && today - day < wait) {
                    silentFor[today - day]++;
                } else {
                    gaps[next == null ? wait + 1 : Math.min(wait + 1, next - day)]++;
                }
            }
        }
        double[] effort = Arrays.stream(TimePauseRule.dailyEffort(records, pause, days.date(0), days.length()))
                .asDoubleStream()
                .toArray();
        for (int silence = 1; silence < wait && silence <= today; silence++) {
            double closed = Arrays.stream(gaps, silence + 1, wait + 1).sum();
            double returning = silentFor[silence] * closed / (closed + gaps[wait + 1] + 1);
            for (int day = today - silence + 1; day <= today; day++) {
                effort[day] += returning;
            }
        }
        return effort;
    }
}
