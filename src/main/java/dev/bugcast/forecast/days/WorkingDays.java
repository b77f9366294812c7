package dev.bugcast.forecast.days;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A release's days, prepared for fitting a trend. Pauses are cut out, and each day has an exposure, its {@code worth},
 * so that no holiday, weekend, change of team or unfinished day looks like a slow-down.
 *
 * @param leadIn the number of days before work began in earnest. Real versions start with a few old bugs that were
 *     tagged later
 * @param idleDays the length of a pause that is going on, or 0
 */
public record WorkingDays(List<Day> days, int leadIn, int idleDays) {
    /** Weekdays are taken as equal until well over this many bugs show otherwise. */
    private static final double WEEKDAY_PRIOR = 30;

    private static final int PACE_DAYS = 14;

    /**
     * One day.
     *
     * @param date the epoch day
     * @param testing Time-Pause person-days spent looking for bugs, with those that are still to be earned
     * @param passed the share of the day that is over
     * @param worth its exposure, relative to an average whole day of the present team
     */
    public record Day(int date, double bugs, double testing, double passed, double worth) {}

    /** Keeps the given days, which count from {@code first}, as the bugs and the effort do. */
    static WorkingDays of(int first, int[] kept, int[] bugs, double[] testing, double dayPassed) {
        double[] byWeekday = new double[7];
        double all = 0;
        for (int day : kept) {
            byWeekday[day % 7] += bugs[day];
            all += bugs[day];
        }
        List<Day> days = new ArrayList<>(kept.length);
        for (int day : kept) {
            double passed = day == bugs.length - 1 ? dayPassed : 1;
            double worth = passed * (WEEKDAY_PRIOR + 7 * byWeekday[day % 7]) / (WEEKDAY_PRIOR + all);
            days.add(new Day(first + day, bugs[day], testing[day], passed, worth));
        }
        // Back from the 10% day by the span from 10% to 50%, and a week more.
        int leadIn = Math.max(0, 2 * dayOfShare(days, 0.1) - dayOfShare(days, 0.5) - 7);
        return new WorkingDays(days, leadIn, bugs.length - 1 - kept[kept.length - 1]);
    }

    /** The same days, with the exposure of those before {@code date} multiplied by {@code factor}. */
    WorkingDays scaledBefore(int date, double factor) {
        if (factor == 1) {
            return this;
        }
        List<Day> scaled = new ArrayList<>(days);
        scaled.replaceAll(day -> day.date() < date
                ? new Day(day.date(), day.bugs(), day.testing(), day.passed(), factor * day.worth())
                : day);
        return new WorkingDays(scaled, leadIn, idleDays);
    }

    /** The as-of date, or the last day before a pause that is still going on. */
    public int lastDate() {
        return days.get(days.size() - 1).date();
    }

    /** Person-days of testing a day, lately. */
    public double pace() {
        return pace(Day::testing);
    }

    /** The daily mean of an amount over the last 14 working days. */
    public double pace(ToDoubleFunction<Day> amount) {
        return perDay(days.subList(Math.max(0, days.size() - PACE_DAYS), days.size()), amount);
    }

    public static double perDay(List<Day> stretch, ToDoubleFunction<Day> amount) {
        double sum = 0;
        double length = 0;
        for (Day day : stretch) {
            sum += amount.applyAsDouble(day);
            length += day.passed();
        }
        return sum / Math.max(1, length);
    }

    /** The logarithm of the bugs a day, with older days fading. Half a bug is added, so that silence has a rate. */
    public double logRate(Fading fading) {
        int last = days.size() - 1;
        double bugs = 0;
        // The days before the first were ordinary ones with no bugs.
        double exposure = fading.days() * fading.weight(days.size());
        for (int age = 0; age <= last && age < fading.reach(); age++) {
            bugs += fading.weight(age) * days.get(last - age).bugs();
            exposure += fading.weight(age) * days.get(last - age).worth();
        }
        return log((bugs + 0.5) / exposure);
    }

    /** The first day by which this share of the bugs was in. */
    static int dayOfShare(List<Day> days, double share) {
        double left = 0;
        for (Day day : days) {
            left += share * day.bugs();
        }
        int day = 0;
        while (day < days.size() - 1 && left > days.get(day).bugs()) {
            left -= days.get(day++).bugs();
        }
        return day;
    }

    public List<Day> sinceLeadIn() {
        return days.subList(leadIn, days.size());
    }

    public Series onCalendar() {
        return cumulative(Day::worth);
    }

    /** A bug whose reporter is unknown or ignored still took someone's time. */
    public Series onEffort() {
        return cumulative(day -> Math.max(day.testing(), Math.min(1, day.bugs())));
    }

    private Series cumulative(ToDoubleFunction<Day> step) {
        List<Series.Row> rows = new ArrayList<>(days.size() - leadIn);
        double x = 0;
        double found = 0;
        for (Day day : sinceLeadIn()) {
            x += step.applyAsDouble(day);
            found += day.bugs();
            rows.add(new Series.Row(x, x, found));
        }
        return new Series(rows, Series.Axes.EFFORT, false);
    }
}
