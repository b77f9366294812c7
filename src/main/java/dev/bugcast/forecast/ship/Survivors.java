package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.predict.CountDraw;
import java.util.Arrays;

/** How many of today's open bugs are still open on a later day. */
final class Survivors {
    /**
     * Up to this many bugs the distribution is exact, since the chance that the last blocker is fixed decides a
     * verdict.
     */
    static final int GROUPS = 24;
    /** Fewer than this many fixed or unfixed bugs are nearer to Poisson than to normal. */
    private static final double FEW = 5;

    private final int open;
    /** The cumulative distribution of the count; empty beyond {@link #GROUPS} bugs. */
    private final double[] atMost;

    private double mean;
    private double variance;

    /** {@code hazards} are those of each bug or, beyond {@link #GROUPS}, of equal groups of them. */
    Survivors(int open, double[] hazards, double pace) {
        this.open = open;
        this.atMost = new double[open <= GROUPS ? open + 1 : 0];
        Arrays.fill(atMost, 1);
        for (double hazard : hazards) {
            double survival = exp(-pace * hazard);
            mean += survival * open / hazards.length;
            variance += survival * (1 - survival) * open / hazards.length;
            for (int count = atMost.length - 1; count >= 0; count--) {
                atMost[count] = (1 - survival) * atMost[count] + (count == 0 ? 0 : survival * atMost[count - 1]);
            }
        }
    }

    long count(CountDraw draw) {
        if (atMost.length > 0) {
            int count = 0;
            while (count < open && atMost[count] < draw.poissonShare()) {
                count++;
            }
            return count;
        }
        if (mean < FEW || open - mean < FEW) {
            return mean < FEW ? draw.bugs(mean, 0) : open - draw.opposite().bugs(open - mean, 0);
        }
        return Math.round(smoothCount(draw));
    }

    double smoothCount(CountDraw draw) {
        return Math.max(0, Math.min(open, mean + sqrt(variance) * draw.poisson()));
    }
}
