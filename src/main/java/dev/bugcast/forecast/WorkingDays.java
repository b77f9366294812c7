package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.PendingEffort;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.history.WorkDay;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A release's days as a trend should see them. Stretches in which nobody worked are cut out, so that a holiday is not taken
 * for a slow-down, and a bulk import is cut to an ordinary day, so that it is not taken for a surge.
 */
final class WorkingDays {
    /** A long weekend is no pause. */
    private static final int SHORTEST_PAUSE = 7;

    /** A silence is a pause when the records before it make it less likely than this. */
    private static final double TOO_UNLIKELY = 1e-3;

    /** Teams rest two days in seven, so no day is surer to have a record than this. */
    private static final double BUSIEST = 5.0 / 7;

    private static final double BUSYNESS_HALF_LIFE = 14;

    /** An import has at least this many bugs, and this many times those of a usual day near it. */
    private static final int SMALLEST_IMPORT = 20;

    private static final int IMPORT_FACTOR = 8;
    private static final int NEARBY_DAYS = 14;
    private static final int PACE_DAYS = 14;

    /** Weekdays are taken as equal until well over this many bugs show otherwise. */
    private static final double WEEKDAY_PRIOR = 30;

    private final Map<DayOfWeek, Double> weekdayWorth = new EnumMap<>(DayOfWeek.class);
    private final DailySeries days;
    private final int[] kept;
    private final double[] bugs;
    private final double[] effort;
    private final List<Import> imports = new ArrayList<>();

    /** A day with far more bugs than testing could find. */
    record Import(LocalDate day, int bugs) {}

    /**
     * Reads the days of one release.
     *
     * @param movedOn whether a silence between two days only shows that users have left a shipped version for another
     */
    WorkingDays(
            DailySeries days, Set<WorkDay> records, TimePause.Fixed pause, BiPredicate<LocalDate, LocalDate> movedOn) {
        this.days = days;
        boolean[] active = new boolean[days.length()];
        records.forEach(work -> active[(int) ChronoUnit.DAYS.between(days.date(0), work.day())] = true);
        IntStream.range(0, active.length).filter(day -> days.bugsOn(day) > 0).forEach(day -> active[day] = true);
        kept = withoutPauses(active, movedOn);
        double[] completed = PendingEffort.completed(days, records, pause);
        effort = Arrays.stream(kept).mapToDouble(day -> completed[day]).toArray();
        bugs = Arrays.stream(kept).mapToDouble(this::ordinaryBugs).toArray();
        double all = Arrays.stream(bugs).sum() + WEEKDAY_PRIOR;
        Stream.of(DayOfWeek.values()).forEach(weekday -> weekdayWorth.put(weekday, WEEKDAY_PRIOR / all));
        IntStream.range(0, kept.length)
                .forEach(day -> weekdayWorth.merge(date(day).getDayOfWeek(), 7 * bugs[day] / all, Double::sum));
    }

    private int[] withoutPauses(boolean[] active, BiPredicate<LocalDate, LocalDate> movedOn) {
        IntStream.Builder working = IntStream.builder();
        double fade = pow(0.5, 1 / BUSYNESS_HALF_LIFE);
        double busyness = 0;
        int day = 0;
        while (day < active.length) {
            int end = day + 1;
            while (!active[day] && end < active.length && !active[end]) {
                end++;
            }
            boolean paused = !active[day]
                    && end - day >= SHORTEST_PAUSE
                    && pow(1 - Math.min(BUSIEST, busyness), end - day) < TOO_UNLIKELY
                    && !movedOn.test(days.date(day), days.date(end - 1));
            for (int each = day; each < end && !paused; each++) {
                working.add(each);
                busyness = fade * busyness + (active[each] ? 1 - fade : 0);
            }
            day = end;
        }
        return working.build().toArray();
    }

    private double ordinaryBugs(int day) {
        int count = days.bugsOn(day);
        if (count < SMALLEST_IMPORT) {
            return count;
        }
        int[] nearby = IntStream.rangeClosed(
                        Math.max(0, day - NEARBY_DAYS), Math.min(days.length() - 1, day + NEARBY_DAYS))
                .filter(other -> other != day && days.bugsOn(other) > 0)
                .map(days::bugsOn)
                .sorted()
                .toArray();
        int usual = nearby.length == 0 ? 1 : nearby[nearby.length / 2];
        if (count < IMPORT_FACTOR * usual) {
            return count;
        }
        imports.add(new Import(days.date(day), count));
        return usual;
    }

    /** A day's share of a week's bugs, with 1 for the average day. Without it, every weekend would look like a slow-down. */
    private double worth(int day) {
        return weekdayWorth.getOrDefault(date(day).getDayOfWeek(), 1.0);
    }

    int length() {
        return kept.length;
    }

    LocalDate date(int day) {
        return days.date(kept[day]);
    }

    /** The as-of date, or the last day of work before a pause that is still going on. */
    LocalDate lastDate() {
        return date(kept.length - 1);
    }

    double bugsOn(int day) {
        return bugs[day];
    }

    double effortOn(int day) {
        return effort[day];
    }

    List<Import> imports() {
        return imports;
    }

    /** The length of the pause that is going on now, or 0. */
    int idleDays() {
        return days.length() - 1 - kept[kept.length - 1];
    }

    /** Person-days a day, lately. */
    double pace() {
        return Arrays.stream(effort, Math.max(0, effort.length - PACE_DAYS), effort.length)
                .average()
                .orElse(0);
    }

    /** The logarithm of the bugs a day, with older days fading. Half a bug is added, so that silence has a rate. */
    double logRate(double halfLife) {
        double fade = pow(0.5, 1 / halfLife);
        double sum = 0;
        // The days before the first were ordinary ones with no bugs.
        double exposure = 1 / (1 - fade);
        for (int day = 0; day < bugs.length; day++) {
            sum = sum * fade + bugs[day];
            exposure = exposure * fade + worth(day);
        }
        return log((sum + 0.5) / exposure);
    }

    /** The first day by which this share of the bugs was in. */
    int dayOfShare(double share) {
        double left = share * Arrays.stream(bugs).sum();
        int day = 0;
        while (day < bugs.length - 1 && left > bugs[day]) {
            left -= bugs[day++];
        }
        return day;
    }

    /** Cumulative bugs from the day that work began in earnest. Real versions start with stragglers that were tagged later. */
    Series sinceLeadIn(boolean onEffort) {
        int start = Math.max(0, 2 * dayOfShare(0.1) - dayOfShare(0.5) - SHORTEST_PAUSE);
        List<Series.Row> rows = new ArrayList<>();
        double x = 0;
        double found = 0;
        for (int day = start; day < bugs.length; day++) {
            // A bug whose reporter is unknown or ignored still took someone's time.
            x += onEffort ? Math.max(effort[day], Math.min(1, bugs[day])) : worth(day);
            found += bugs[day];
            rows.add(new Series.Row(x, x, found));
        }
        return new Series(rows, onEffort ? Series.Axes.EFFORT : Series.Axes.TIME, false);
    }
}
