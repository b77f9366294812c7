package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * The likelihood of bugs counted per interval. Bugs in an interval with no effort are impossible under any curve, so
 * they are added to the next.
 */
final class GroupedLikelihood extends Likelihood {
    /** Above this share of the total, differences use {@link GrowthCurve#rest} to avoid cancellation. */
    private static final double TAIL = 0.999;

    private final int[] lastRow;
    private final double[] counts;

    GroupedLikelihood(GrowthCurve curve, Series data) {
        super(curve, data);
        List<Series.Row> rows = data.rows();
        lastRow = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).time() > 0
                        && rows.get(i).effort() > (i == 0 ? 0 : rows.get(i - 1).effort()))
                .toArray();
        counts = new double[lastRow.length];
        double before = 0;
        for (int i = 0; i < lastRow.length; i++) {
            lastRow[i] = i == lastRow.length - 1 ? rows.size() - 1 : lastRow[i];
            counts[i] = rows.get(lastRow[i]).bugs() - before;
            before += counts[i];
        }
    }

    /** Half the deviance: zero for a curve through every point. */
    @Override
    public double cost(double[] p) {
        double[] expected = expected(p, /* includeEmpty= */ false);
        double cost = 0;
        for (int i = 0; i < counts.length; i++) {
            cost += counts[i] > 0 ? counts[i] * log(counts[i] / expected[i]) : 0;
        }
        return counts.length == 0 ? Double.NaN : cost;
    }

    @Override
    double constant() {
        return Arrays.stream(counts)
                .filter(count -> count > 0)
                .map(count -> count * log(count) - count - Gamma.logGamma(count + 1))
                .sum();
    }

    @Override
    double dispersion(double[] p, int parameters) {
        double[] expected = expected(p, /* includeEmpty= */ true);
        double pearson = 0;
        for (int i = 0; i < counts.length; i++) {
            pearson += expected[i] > 0 ? (counts[i] - expected[i]) * (counts[i] - expected[i]) / expected[i] : 0;
        }
        return counts.length > parameters ? Math.max(1, pearson / (counts.length - parameters)) : 1;
    }

    /**
     * The expected bugs in each interval. Those with no bug add nothing to the cost, so they are left at 0 unless
     * {@code includeEmpty} is set.
     */
    private double[] expected(double[] p, boolean includeEmpty) {
        double[] readings = clock.readings(p);
        double unit = readings[readings.length - 1];
        double level = bestLevel(p);
        double tail = TAIL * curve.limit(p);
        double[] expected = new double[counts.length];
        DoubleUnaryOperator shares = curve.shares(p);
        double from = 0;
        double shareBefore = 0;
        for (int i = 0; i < counts.length; i++) {
            boolean needed = includeEmpty || counts[i] > 0;
            if (needed || (i + 1 < counts.length && counts[i + 1] > 0)) {
                double to = readings[lastRow[i]] / unit;
                double share = shares.applyAsDouble(to);
                if (needed) {
                    expected[i] = level
                            * (shareBefore > tail ? curve.rest(from, p) - curve.rest(to, p) : share - shareBefore);
                }
                from = to;
                shareBefore = share;
            }
        }
        return expected;
    }
}
