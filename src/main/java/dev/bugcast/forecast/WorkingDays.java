package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A release's days as a trend should see them. Pauses are cut out, so that a holiday is not taken for a slow-down; a bulk
 * import is cut to a usual day, so that it is not taken for a surge; and each day has a worth, so that neither a weekend nor a
 * change of team is taken for either.
 */
record WorkingDays(List<Day> days, int idleDays) {
    /** Weekdays are taken as equal until well over this many bugs show otherwise. */
    private static final double WEEKDAY_PRIOR = 30;

    private static final int PACE_DAYS = 14;

    /**
     * One day.
     *
     * @param effort Time-Pause person-days, with those that are still to be earned
     * @param testing the part of them that looks for bugs
     * @param worth how much of a present, average day it was
     */
    record Day(LocalDate date, double bugs, double effort, double testing, double worth) {}

    /** Keeps the given days. The efforts are given for every day of the series. */
    static WorkingDays of(DailySeries series, int[] kept, double[] effort, double[] testing) {
        double[] bugs = Arrays.stream(kept)
                .mapToDouble(
                        day -> BulkImport.on(series, day).map(BulkImport::usual).orElse(series.bugsOn(day)))
                .toArray();
        Map<DayOfWeek, Double> byWeekday = new EnumMap<>(DayOfWeek.class);
        IntStream.range(0, kept.length)
                .forEach(i -> byWeekday.merge(series.date(kept[i]).getDayOfWeek(), bugs[i], Double::sum));
        double all = Arrays.stream(bugs).sum();
        List<Day> days = IntStream.range(0, kept.length)
                .mapToObj(i -> {
                    LocalDate date = series.date(kept[i]);
                    double worth = (WEEKDAY_PRIOR + 7 * byWeekday.getOrDefault(date.getDayOfWeek(), 0.0))
                            / (WEEKDAY_PRIOR + all);
                    return new Day(date, bugs[i], effort[kept[i]], testing[kept[i]], worth);
                })
                .toList();
        return new WorkingDays(days, series.length() - 1 - kept[kept.length - 1]);
    }

    /** The same days, with those before a date worth so many times as much. */
    WorkingDays scaledBefore(LocalDate date, double factor) {
        return new WorkingDays(
                days.stream()
                        .map(day -> day.date().isBefore(date)
                                ? new Day(day.date(), day.bugs(), day.effort(), day.testing(), factor * day.worth())
                                : day)
                        .toList(),
                idleDays);
    }

    /** The as-of date, or the last day before a pause that is still going on. */
    LocalDate lastDate() {
        return days.get(days.size() - 1).date();
    }

    /** Person-days a day, lately. */
    double pace(ToDoubleFunction<Day> effort) {
        return days.subList(Math.max(0, days.size() - PACE_DAYS), days.size()).stream()
                .mapToDouble(effort)
                .average()
                .orElse(0);
    }

    /** The logarithm of the bugs a day, with older days fading. Half a bug is added, so that silence has a rate. */
    double logRate(double halfLife) {
        double fade = pow(0.5, 1 / halfLife);
        double sum = 0;
        // The days before the first were ordinary ones with no bugs.
        double exposure = 1 / (1 - fade);
        for (Day day : days) {
            sum = sum * fade + day.bugs();
            exposure = exposure * fade + day.worth();
        }
        return log((sum + 0.5) / exposure);
    }

    /** The first day by which this share of the bugs was in. */
    int dayOfShare(double share) {
        double left = share * days.stream().mapToDouble(Day::bugs).sum();
        int day = 0;
        while (day < days.size() - 1 && left > days.get(day).bugs()) {
            left -= days.get(day++).bugs();
        }
        return day;
    }

    Series onCalendar() {
        return sinceLeadIn(Day::worth);
    }

    /** A bug whose reporter is unknown or ignored still took someone's time. */
    Series onEffort() {
        return sinceLeadIn(day -> Math.max(day.testing(), Math.min(1, day.bugs())));
    }

    /** Cumulative bugs from the week that work began in earnest. Real versions start with stragglers that were tagged later. */
    private Series sinceLeadIn(ToDoubleFunction<Day> step) {
        List<Series.Row> rows = new ArrayList<>();
        double x = 0;
        double found = 0;
        // Back from the 10% day by the span from 10% to 50%, and a week more.
        for (Day day : days.subList(Math.max(0, 2 * dayOfShare(0.1) - dayOfShare(0.5) - 7), days.size())) {
            x += step.applyAsDouble(day);
            found += day.bugs();
            rows.add(new Series.Row(x, x, found));
        }
        return new Series(rows, Series.Axes.EFFORT, false);
    }
}
