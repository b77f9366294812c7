package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.days.CleanedRelease;
import dev.bugcast.history.Bug;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/**
 * A team that tests on one day in every week or few. Its bugs come in steps, so whether a release passes hangs on
 * whether a test day comes before its ship day, and a daily rate cannot tell that.
 *
 * @param period the days from one test day to the next
 * @param untilNext the days from today to the next one
 * @param jitter the standard deviation of a test day's date
 * @param logBugs the logarithm of the bugs that the next one is expected to find
 * @param slope how that logarithm changes from one to the next; never above 0
 * @param spread its standard deviation
 */
public record TestDays(int period, int untilNext, double jitter, double logBugs, double slope, double spread) {
    /** Test days are at least this many days apart, and each may run into the next day. */
    private static final int SHORTEST_GAP = 5;

    private static final int LONGEST_PERIOD = 45;
    private static final int FEWEST_DAYS = 3;

    /** With fewer bugs a day, lone days may be chance. */
    private static final double FEWEST_BUGS = 3;

    /** At least this share of the bugs must come on such days. */
    private static final double SHARE = 0.8;

    /** After a test day with at least this many bugs, one with none was skipped rather than clean. */
    private static final int SURELY_SKIPPED = 5;

    /** The number of last test days that the trend is fitted to. */
    private static final int RECENT = 8;

    /** The weight of each test day, relative to the one after it. */
    private static final double FADE = 0.7;

    private static final double STEEPEST_SLOPE = -0.7;

    /** The spread that is assumed until the team's own days show another. It counts as one of them. */
    private static final double USUAL_SPREAD = 0.5;

    private record Day(int date, int bugs) {}

    /** Empty for a release whose bugs do not come that way. */
    public static Optional<TestDays> of(CleanedRelease release) {
        List<Bug> bugs = release.release().view().bugs();
        List<Day> days = loneDays(bugs, release.today());
        int found = days.stream().mapToInt(Day::bugs).sum();
        if (days.size() < FEWEST_DAYS || found < SHARE * release.found() || found < FEWEST_BUGS * days.size()) {
            return Optional.empty();
        }
        int[] gaps = IntStream.range(1, days.size())
                .map(i -> days.get(i).date() - days.get(i - 1).date())
                .sorted()
                .toArray();
        // A clean or a skipped test day makes a gap a multiple of the period, so one of the shorter gaps is taken.
        int period = gaps[(gaps.length - 1) / 3];
        double jitter = IntStream.of(gaps)
                .mapToDouble(gap -> Math.abs(Math.IEEEremainder(gap, period)))
                .average()
                .orElseThrow();
        return period > LONGEST_PERIOD
                ? Optional.empty()
                : Optional.of(withTrend(days, period, jitter, release.today()));
    }

    /** The days with bugs that stand alone. A few bugs on nearby days do not count against one. */
    private static List<Day> loneDays(List<Bug> bugs, int today) {
        NavigableMap<Integer, Integer> counts = new TreeMap<>();
        bugs.stream()
                .map(bug -> (int) bug.filed().toEpochDay())
                .filter(day -> day <= today)
                .forEach(day -> counts.merge(day, 1, Integer::sum));
        List<Day> days = new ArrayList<>();
        for (int date : counts.keySet()) {
            int own = sum(counts.subMap(date, date + 2));
            int nearby = sum(counts.subMap(date - SHORTEST_GAP + 1, date + SHORTEST_GAP + 1));
            if (own >= SHARE * nearby
                    && (days.isEmpty() || date - days.get(days.size() - 1).date() >= SHORTEST_GAP)) {
                days.add(new Day(date, own));
            }
        }
        return days;
    }

    private static int sum(Map<Integer, Integer> counts) {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Fits a line to the logarithms of the last counts by weighted least squares. */
    private static TestDays withTrend(List<Day> days, int period, double jitter, int today) {
        int sinceLast = today - days.get(days.size() - 1).date();
        int untilNext = period - sinceLast % period;
        List<Double> logs = new ArrayList<>();
        for (int i = 0; i < days.size(); i++) {
            Day day = days.get(i);
            int until = i + 1 < days.size() ? days.get(i + 1).date() : today + untilNext;
            int clean = day.bugs() >= SURELY_SKIPPED
                    ? 0
                    : Math.max(0, Math.round((until - day.date()) / (float) period) - 1);
            logs.add(log(day.bugs() + 0.5));
            logs.addAll(Collections.nCopies(clean, log(0.5)));
        }
        double[] y = logs.stream()
                .skip(Math.max(0, logs.size() - RECENT))
                .mapToDouble(Double::doubleValue)
                .toArray();
        double[] x = IntStream.range(-y.length, 0).asDoubleStream().toArray();
        double[] weights = Arrays.stream(x).map(place -> pow(FADE, -place - 1)).toArray();
        ToDoubleFunction<IntToDoubleFunction> mean = value -> new Mean()
                .evaluate(IntStream.range(0, y.length).mapToDouble(value).toArray(), weights);
        double meanX = mean.applyAsDouble(i -> x[i]);
        double meanY = mean.applyAsDouble(i -> y[i]);
        double fitted = mean.applyAsDouble(i -> (x[i] - meanX) * (y[i] - meanY))
                / mean.applyAsDouble(i -> pow(x[i] - meanX, 2));
        double slope = Math.max(STEEPEST_SLOPE, Math.min(0, fitted));
        double variance = mean.applyAsDouble(i -> pow(y[i] - meanY - slope * (x[i] - meanX), 2));
        double weight = Arrays.stream(weights).sum();
        double spread = sqrt((weight * variance + USUAL_SPREAD * USUAL_SPREAD) / (weight + 1));
        return new TestDays(period, untilNext, jitter, meanY - slope * meanX, slope, spread);
    }

    /** The same futures, with their bugs on the coming test days. The spread has the bursts in it. */
    public Futures inPlaceOf(Futures daily) {
        return new Futures(daily.all().stream()
                .map(future -> {
                    Draw draw = future.draw();
                    double first = Math.max(1, Math.rint(untilNext + jitter * draw.pause()));
                    RatePath path = new StepPath(first, period, exp(logBugs + spread * draw.level()), exp(slope));
                    return new Future(path, draw, 0, 0, future.horizon());
                })
                .toList());
    }

    /** {@code bugs} on the day {@code first}, and on each later test day {@code ratio} times as many as on the last. */
    private record StepPath(double first, int period, double bugs, double ratio) implements RatePath {
        private static final double PRECISION = 0.01;

        @Override
        public double expectedBy(double time) {
            double steps = time < first ? 0 : 1 + Math.floor((time - first) / period);
            return bugs * (ratio == 1 ? steps : (1 - pow(ratio, steps)) / (1 - ratio));
        }

        @Override
        public double rateAt(double time) {
            return expectedAfter(time, period) / period;
        }

        @Override
        public double timeOf(double expected) {
            return firstTime(time -> expectedBy(time) >= expected);
        }

        @Override
        public double timeOfRate(double rate) {
            return rateAt(0) <= rate ? 0 : firstTime(time -> rateAt(time) <= rate);
        }

        private static double firstTime(DoublePredicate reached) {
            return reached.test(Horizon.REMAINING_DAYS)
                    ? RatePath.first(reached, 0, Horizon.REMAINING_DAYS, PRECISION)
                    : Double.POSITIVE_INFINITY;
        }
    }
}
