package dev.bugcast.effort;

import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Turns records into person-days (Bluvband, Porotsky and Talmor, section 2). A person's first record earns one day. A
 * later one earns every day since the one before if the gap is within the Time-Pause, and otherwise only its own.
 */
final class TimePauseRule {
    private TimePauseRule() {}

    /** The person-days earned on each of {@code length} days from {@code first}, which must span every record. */
    static int[] dailyEffort(Set<WorkDay> records, TimePause.Fixed pause, LocalDate first, int length) {

        int[] effort = new int[length];
        for (NavigableSet<Integer> days : daysByPerson(records, first).values()) {
            int previous = -1;
            for (int day : days) {
                boolean keptWorking = previous >= 0 && day - previous <= pause.days();
                for (int earned = keptWorking ? previous + 1 : day; earned <= day; earned++) {
                    effort[earned]++;
                }
                previous = day;
            }
        }
        return effort;
    }

    static Map<String, NavigableSet<Integer>> daysByPerson(Set<WorkDay> records, LocalDate first) {
        Map<String, NavigableSet<Integer>> days = new HashMap<>();
        for (WorkDay work : records) {
            days.computeIfAbsent(work.personId(), unused -> new TreeSet<>())
                    .add((int) ChronoUnit.DAYS.between(first, work.day()));
        }
        return days;
    }
}
