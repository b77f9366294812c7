package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Ohba curve on modified effort (Bluvband et al., equations 2 to 7): ΔCEM = ΔCE · CE^f · MeanDerive^p, where
 * MeanDerive is the mean of the last M effort rates. So an hour can be worth more once testers know the product, or
 * when they are many.
 */
final class AdvancedOhba extends Ohba {
    private static final int LONGEST_MEAN = 8;

    @Override
    public String id() {
        return "advanced-ohba";
    }

    @Override
    public List<Parameter> parameters(Series data) {
        Parameter exponent = Parameter.between(Parameter.Scale.LINEAR, -1, 1);
        boolean hasRate = data.axes() == Series.Axes.BOTH;
        List<Parameter> all = new ArrayList<>(super.parameters(data));
        all.add(exponent);
        all.add(hasRate ? exponent : Parameter.fixed(0));
        all.add(hasRate ? Parameter.between(Parameter.Scale.WHOLE, 1, LONGEST_MEAN) : Parameter.fixed(1));
        return all;
    }

    @Override
    public AxisClock clock(Series data) {
        int rows = data.rows().size();
        double[] gained = new double[rows];
        double[] rate = new double[rows];
        double[] logEffort = new double[rows];
        Series.Row start = new Series.Row(0, 0, 0);
        for (int i = 0; i < rows; i++) {
            Series.Row end = data.rows().get(i);
            gained[i] = end.effort() - start.effort();
            // A step that takes no time has no rate of its own.
            rate[i] = end.time() > start.time() ? gained[i] / (end.time() - start.time()) : rate[Math.max(0, i - 1)];
            logEffort[i] = log(start.effort() > 0 ? start.effort() : end.effort());
            start = end;
        }
        double[][] logMeanRate = IntStream.rangeClosed(1, LONGEST_MEAN)
                .mapToObj(steps -> logMeanRates(rate, steps))
                .toArray(double[][]::new);
        return p -> {
            double[] logMean = logMeanRate[(int) p[4] - 1];
            double[] modified = new double[rows];
            double sum = 0;
            for (int i = 0; i < rows; i++) {
                sum += gained[i] > 0 ? gained[i] * exp(p[2] * logEffort[i] + p[3] * logMean[i]) : 0;
                modified[i] = sum;
            }
            return modified;
        };
    }

    /**
     * The logarithm of the mean effort rate over the {@code steps} rows before each row. Where that mean is zero, which
     * the paper does not cover, the row's own rate is used.
     */
    private static double[] logMeanRates(double[] rate, int steps) {
        double[] logs = new double[rate.length];
        for (int i = 0; i < rate.length; i++) {
            int from = Math.max(0, i - steps);
            double sum = 0;
            for (int j = from; j < i; j++) {
                sum += rate[j];
            }
            double mean = sum > 0 ? sum / (i - from) : rate[i];
            logs[i] = mean > 0 ? log(mean) : 0;
        }
        return logs;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        List<Named> all = new ArrayList<>(super.describe(level, p, unit));
        all.addAll(List.of(new Named("f", p[2]), new Named("p", p[3]), new Named("M", p[4])));
        return all;
    }
}
