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
 * The work that gets added to a version. It goes on at its recent rate, and dies down after a time that nobody knows.
 *
 * @param doubt the standard deviation of the logarithm of that rate
 */
record Additions(double perDay, double doubt) {
    private static final double HALF_LIFE = 21;

    /** What is filed in a version's first days is its plan, and no growth. */
    private static final int PLANNING_DAYS = 7;

    /** A day with more is a planning meeting, which does not come daily. */
    private static final int MOST_A_DAY = 5;

    private static final double USUAL_LIFE = 90;
    private static final double LIFE_DOUBT = 1;

    /** From the days since each of the version's issues was filed, finished or not. */
    static Additions of(List<Integer> ages) {
        int span = ages.stream().mapToInt(Integer::intValue).max().orElse(0) - PLANNING_DAYS;
        Map<Integer, Integer> byAge = new TreeMap<>();
        ages.stream().filter(age -> age < span).forEach(age -> byAge.merge(age, 1, Integer::sum));
        double added = byAge.entrySet().stream()
                .mapToDouble(day -> weight(day.getKey()) * Math.min(MOST_A_DAY, day.getValue()))
                .sum();
        double days = IntStream.range(0, span).mapToDouble(Additions::weight).sum();
        return new Additions(added / Math.max(PLANNING_DAYS, days), sqrt(0.1 + 0.5 / (added + 1)));
    }

    private static double weight(int age) {
        return pow(0.5, age / HALF_LIFE);
    }

    /** Those of so many days, in the future that two standard normal numbers pick. */
    double within(double days, double rate, double life) {
        double lasting = USUAL_LIFE * exp(LIFE_DOUBT * life);
        return perDay * exp(doubt * rate) * lasting * -expm1(-days / lasting);
    }
}
