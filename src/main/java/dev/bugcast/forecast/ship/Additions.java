package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The issues that get added to a version: at the recent rate, decaying exponentially with a lognormal time constant.
 *
 * @param doubt the standard deviation of the logarithm of that rate
 */
record Additions(double perDay, double doubt) {
    private static final double HALF_LIFE = 21;

    /** Issues filed in this many first days are the version's plan, and do not count as additions. */
    private static final int PLANNING_DAYS = 7;

    /** The cap on one day's additions. A day with more is a planning meeting, which does not come daily. */
    private static final int MAX_PER_DAY = 5;

    private static final double MEDIAN_DURATION_DAYS = 90;
    private static final double DURATION_LOG_SD = 1;

    /** From the days since each of the version's issues was filed, finished or not. */
    static Additions of(List<Integer> ages) {
        int span = ages.stream().mapToInt(Integer::intValue).max().orElse(0) - PLANNING_DAYS;
        Map<Integer, Integer> byAge = new TreeMap<>();
        ages.stream().filter(age -> age < span).forEach(age -> byAge.merge(age, 1, Integer::sum));
        double added = byAge.entrySet().stream()
                .mapToDouble(day -> weight(day.getKey()) * Math.min(MAX_PER_DAY, day.getValue()))
                .sum();
        double days = IntStream.range(0, span).mapToDouble(Additions::weight).sum();
        return new Additions(added / Math.max(PLANNING_DAYS, days), sqrt(0.1 + 0.5 / (added + 1)));
    }

    private static double weight(int age) {
        return pow(0.5, age / HALF_LIFE);
    }

    /**
     * The issues added within {@code days}: {@code rate * duration * (1 - exp(-days / duration))}. The other arguments
     * are standard normal draws.
     */
    double within(double days, double rateZ, double durationZ) {
        double duration = MEDIAN_DURATION_DAYS * exp(DURATION_LOG_SD * durationZ);
        return perDay * exp(doubt * rateZ) * duration * -expm1(-days / duration);
    }
}
