package dev.bugcast.effort;

import dev.bugcast.history.WorkDay;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Records in order of their days, and the person-days that they earn by the Time-Pause rule (Bluvband, Porotsky and
 * Talmor, section 2). A person's first record earns one day. A later one earns every day since the one before if the
 * gap is within the Time-Pause, and otherwise only its own. Days are epoch days.
 */
public final class WorkLog {
    /** With a longer Time-Pause, or none, someone silent for this long is still taken to have left. */
    private static final int LONGEST_WAIT = 28;

    private static final int NEVER = Integer.MAX_VALUE;

    private final List<WorkDay> records;
    private final int[] days;
    /** The days since the same person's record before; 0 for a first one. */
    private final int[] gaps;
    /** The day of the same person's next record. */
    private final int[] nextDays;

    public WorkLog(Collection<WorkDay> unordered) {
        records = unordered.stream()
                .sorted(Comparator.comparing(WorkDay::day).thenComparing(WorkDay::personId))
                .toList();
        days = records.stream().mapToInt(work -> (int) work.day().toEpochDay()).toArray();
        gaps = new int[days.length];
        nextDays = new int[days.length];
        Arrays.fill(nextDays, NEVER);
        Map<String, Integer> latest = new HashMap<>();
        for (int i = 0; i < days.length; i++) {
            Integer before = latest.put(records.get(i).personId(), i);
            if (before != null) {
                gaps[i] = days[i] - days[before];
                nextDays[before] = days[i];
            }
        }
    }

    /** The number of records by the end of a day. Records are indexed in order of their days. */
    public int sizeOn(int day) {
        return SortedDays.countUntil(days, day);
    }

    public WorkLog only(Predicate<WorkDay> kept) {
        return new WorkLog(records.stream().filter(kept).toList());
    }

    public int day(int index) {
        return days[index];
    }

    public String person(int index) {
        return records.get(index).personId();
    }

    /** Whether a record follows the same person's last within {@code within} days. */
    public boolean continues(int index, int within) {
        return gaps[index] > 0 && gaps[index] <= within;
    }

    /** The person-days earned on each day from {@code first}, which no record precedes, to {@code today}. */
    int[] earned(TimePause.Fixed pause, int first, int today) {
        int[] effort = new int[today - first + 1];
        for (int i = sizeOn(today) - 1; i >= 0; i--) {
            int span = continues(i, pause.days()) ? gaps[i] : 1;
            for (int day = days[i] - span + 1; day <= days[i]; day++) {
                effort[day - first]++;
            }
        }
        return effort;
    }

    /**
     * The person-days earned, plus those that the last days are expected to earn. A gap earns nothing until the person
     * records again, so each open gap is weighted by how often gaps that long have closed in time.
     *
     * @param dayPassed the share of {@code today} that is over
     */
    public double[] expected(TimePause.Fixed pause, int first, int today, double dayPassed) {
        int wait = Math.min(pause.days(), LONGEST_WAIT);
        // The last cell counts gaps that did not close in time.
        int[] lengths = new int[wait + 2];
        int[] silentFor = new int[wait];
        for (int i = sizeOn(today) - 1; i >= 0; i--) {
            boolean open = nextDays[i] > today;
            if (open && today - days[i] < wait) {
                silentFor[today - days[i]]++;
            } else {
                lengths[open ? wait + 1 : Math.min(wait + 1, nextDays[i] - days[i])]++;
            }
        }
        double[] effort =
                Arrays.stream(earned(pause, first, today)).asDoubleStream().toArray();
        int last = effort.length - 1;
        double longer = 0;
        for (int silence = wait - 1; silence >= 1; silence--) {
            longer += lengths[silence + 1];
            double closed = longer + (1 - dayPassed) * lengths[silence];
            double returning = silentFor[silence] * closed / (closed + lengths[wait + 1] + 1);
            for (int day = Math.max(0, last - silence + 1); day <= last; day++) {
                effort[day] += returning * (day == last ? dayPassed : 1);
            }
        }
        return effort;
    }
}
