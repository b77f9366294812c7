package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import java.util.Optional;

/**
 * The Laplace test: whether bugs come early or late on the axis, against an even rate. The factor is standard normal
 * when there is no trend, and negative when reliability grows.
 */
public record LaplaceTrend(double factor) {
    /** The two-sided 5% point of the standard normal distribution. */
    private static final double SIGNIFICANT = 1.96;

    /** The test of a series; empty where it has too little data for the variance to be positive. */
    public static Optional<LaplaceTrend> of(Series data) {
        double end = data.end();
        double sum = 0;
        double variance = 0;
        Series.Row before = new Series.Row(0, 0, 0);
        double lastCount = 0;
        for (Series.Row row : data.rows()) {
            double middle = (row.effort() + before.effort()) / 2 / end - 0.5;
            lastCount = row.bugs() - before.bugs();
            sum += lastCount * (data.exactTimes() ? row.effort() / end - 0.5 : middle);
            variance += (row.effort() - before.effort()) / end * middle * middle;
            before = row;
        }
        // A bug that ends the observation is not free to fall anywhere, so it is left out.
        int fixed = data.exactTimes() && lastCount > 0 ? 1 : 0;
        double factor = (sum - 0.5 * fixed) / sqrt((data.found() - fixed) * (data.exactTimes() ? 1.0 / 12 : variance));
        return Double.isFinite(factor) ? Optional.of(new LaplaceTrend(factor)) : Optional.empty();
    }

    boolean showsGrowth() {
        return factor <= -SIGNIFICANT;
    }

    /** The result in words, at the 5% level. */
    public String reading() {
        if (Math.abs(factor) < SIGNIFICANT) {
            return "no trend";
        }
        return factor < 0 ? "reliability is growing" : "reliability is falling";
    }
}
