package dev.bugcast.forecast.ship;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.forecast.predict.CountDraw;
import java.util.Arrays;

/** How many of today's open bugs are still open on a later day. */
final class Survivors {
    /** Up to this many bugs the distribution is exact, since the chance that the last blocker is fixed decides a verdict. */
    static final int GROUPS = 24;
    /** Fewer than this many fixed or unfixed bugs are nearer to Poisson than to normal. */
    private static final double FEW = 5;

    private final int open;
    private final double[] atMost;
    private double mean;
    private double variance;

    /** {@code hazards} are those of each bug or, beyond {@link #GROUPS}, of equal groups of them. */
    Survivors(int open, double[] hazards, double pace) {
        this.open = open;
        this.atMost = new double[open <= GROUPS ? open + 1 : 0];
        Arrays.fill(atMost, 1);
        for (double hazard : hazards) {
            double stays = exp(-pace * hazard);
            mean += stays * open / hazards.length;
            variance += stays * (1 - stays) * open / hazards.length;
            for (int count = atMost.length - 1; count >= 0; count--) {
                atMost[count] = (1 - stays) * atMost[count] + (count == 0 ? 0 : stays * atMost[count - 1]);
            }
        }
    }

    long count(CountDraw luck) {
        if (atMost.length > 0) {
            int count = 0;
            while (count < open && atMost[count] < luck.poissonShare()) {
                count++;
            }
            return count;
        }
        if (mean < FEW || open - mean < FEW) {
            return mean < FEW ? luck.bugs(mean, 0) : open - luck.opposite().bugs(open - mean, 0);
        }
        return Math.round(smoothCount(luck));
    }

    double smoothCount(CountDraw luck) {
        return Math.max(0, Math.min(open, mean + sqrt(variance) * luck.poisson()));
    }
}
