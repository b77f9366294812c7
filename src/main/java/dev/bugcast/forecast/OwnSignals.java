package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The signals that come from a release's own bugs and effort. Ratios and counts are on a log scale. */
final class OwnSignals {
    /** Half-lives in days. All trends are measured against the month's rate. */
    static final double MONTH = 28;

    static final double FORTNIGHT = 14;
    static final double SEASON = 112;
    private static final double DAYS = 4;
    private static final double WEEK = 7;
    private static final double REPORTER_MEMORY = 56;

    private OwnSignals() {}

    static Map<Signal, Double> of(ReleaseView release, WorkingDays days, double steadiness) {
        double month = days.logRate(MONTH);
        double unshipped = release.shipped().isPresent() ? 0 : 1;
        // When the same people test every week, a busy few days are mostly chance.
        double restlessness = 1 - Math.max(0, 3 * steadiness - 0.5);
        Map<Signal, Double> signals = new EnumMap<>(Signal.class);
        signals.put(Signal.BASE, 1.0);
        signals.put(Signal.UNSHIPPED, unshipped);
        signals.put(Signal.WEEK_TREND, restlessness * (days.logRate(WEEK) - month));
        signals.put(Signal.UNSHIPPED_DAYS_TREND, unshipped * restlessness * (days.logRate(DAYS) - month));
        signals.put(Signal.UNSHIPPED_CLIMB, unshipped * (month - days.logRate(SEASON)));
        signals.put(Signal.AGE, meanLogAge(days));
        signals.put(Signal.FEW_RECENT_BUGS, 1 / sqrt(1 + MONTH / log(2) * exp(month)));
        signals.put(Signal.STEADY_TEAM, steadiness);
        addReporters(release.bugs(), days.lastDate(), signals);
        return signals;
    }

    /** The weight of a day that lies so long before today. */
    static double fade(LocalDate day, LocalDate today, double halfLife) {
        return exp(log(0.5) * (double) (today.toEpochDay() - day.toEpochDay()) / halfLife);
    }

    /** Against three months. */
    private static double meanLogAge(WorkingDays days) {
        double bugs = 0;
        double sum = 0;
        double age =
                WEEK + days.days().stream().mapToDouble(WorkingDays.Day::worth).sum();
        for (WorkingDays.Day day : days.days()) {
            bugs += day.bugs();
            sum += day.bugs() * log(age / 90);
            age -= day.worth();
        }
        return bugs == 0 ? 0 : sum / bugs;
    }

    private static void addReporters(List<Bug> bugs, LocalDate today, Map<Signal, Double> signals) {
        Map<String, Double> byReporter = new LinkedHashMap<>();
        double all = 0;
        double firsts = 0;
        for (Bug bug : bugs) {
            String reporter = bug.reporterId();
            if (reporter != null) {
                double weight = fade(bug.filed(), today, REPORTER_MEMORY);
                firsts += byReporter.containsKey(reporter) ? 0 : weight;
                all += weight;
                byReporter.merge(reporter, weight, Double::sum);
            }
        }
        double squares = byReporter.values().stream()
                .mapToDouble(weight -> weight * weight)
                .sorted()
                .sum();
        // The effective number of reporters, against seven.
        signals.put(Signal.REPORTERS, byReporter.isEmpty() ? 0 : log((all * all + 1) / (squares + 1) / 7));
        signals.put(Signal.NEWCOMERS, (firsts + 0.5) / (all + 1) - 0.5);
    }

    static double steadiness(Set<WorkDay> records, LocalDate today) {
        Map<String, LocalDate> lastSeen = new HashMap<>();
        Map<LocalDate, int[]> continuedAndAll = new TreeMap<>();
        for (WorkDay work :
                records.stream().sorted(Comparator.comparing(WorkDay::day)).toList()) {
            LocalDate before = lastSeen.put(work.personId(), work.day());
            int[] counts = continuedAndAll.computeIfAbsent(work.day(), unused -> new int[2]);
            counts[0] += before != null && !before.plusWeeks(1).isBefore(work.day()) ? 1 : 0;
            counts[1]++;
        }
        IntToDoubleFunction recent = column -> continuedAndAll.entrySet().stream()
                .mapToDouble(day -> day.getValue()[column] * fade(day.getKey(), today, MONTH))
                .sum();
        return (recent.applyAsDouble(0) + 0.5) / (recent.applyAsDouble(1) + 1) - 0.5;
    }
}
