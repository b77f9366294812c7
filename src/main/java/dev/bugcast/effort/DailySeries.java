package dev.bugcast.effort;

import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A release's bugs and person-days on each day, from its first record to the as-of date. */
public final class DailySeries {
    private final LocalDate first;
    private final int[] bugs;
    private final int[] effort;

    private DailySeries(LocalDate first, int[] bugs, int[] effort) {
        this.first = first;
        this.bugs = bugs;
        this.effort = effort;
    }

    public static DailySeries of(ReleaseView release, TimePause.Fixed pause) {
        return of(release.bugs(), release.workDays(), pause, release.asOf());
    }

    /** The correction curve: each bug counts on the day that it was resolved. */
    public static DailySeries ofCorrections(ReleaseView release, TimePause.Fixed pause) {
        List<Bug> fixes = release.bugs().stream()
                .flatMap(bug -> Stream.ofNullable(bug.resolved()))
                .map(day -> new Bug(day, day, null))
                .toList();
        return of(fixes, release.workDays(), pause, release.asOf());
    }

    /** No bug or record may be later than {@code asOf}. */
    public static DailySeries of(List<Bug> bugs, Set<WorkDay> records, TimePause.Fixed pause, LocalDate asOf) {
        LocalDate first = Stream.concat(
                        bugs.stream().map(Bug::filed), records.stream().map(WorkDay::day))
                .min(Comparator.naturalOrder())
                .orElse(asOf);
        int[] filed = new int[(int) ChronoUnit.DAYS.between(first, asOf) + 1];
        for (Bug bug : bugs) {
            filed[(int) ChronoUnit.DAYS.between(first, bug.filed())]++;
        }
        int[] effort = new WorkLog(records).earned(pause, (int) first.toEpochDay(), (int) asOf.toEpochDay());
        return new DailySeries(first, filed, effort);
    }

    /** The number of days; the last is the as-of date. */
    public int length() {
        return bugs.length;
    }

    public LocalDate date(int day) {
        return first.plusDays(day);
    }

    public int bugsOn(int day) {
        return bugs[day];
    }

    public int effortOn(int day) {
        return effort[day];
    }

    public long personDays() {
        return Arrays.stream(effort).asLongStream().sum();
    }

    /**
     * Cumulative bugs against days and person-days. Steps are counted back from the as-of date, so the last is whole.
     */
    public Series cumulative(int stepDays) {
        List<Series.Row> rows = new ArrayList<>();
        long found = 0;
        long spent = 0;
        for (int day = 0; day < length(); day++) {
            found += bugs[day];
            spent += effort[day];
            if ((length() - 1 - day) % stepDays == 0) {
                rows.add(new Series.Row(day + 1, (double) spent, (double) found));
            }
        }
        return new Series(rows, Series.Axes.BOTH, false);
    }
}
