package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * How well each of many candidate curves explains a series. Keeping them all, weighted, says how little the data pin the future
 * down, which the single best curve cannot.
 */
final class CurvePosterior {
    private static final int MOST_BINS = 20;

    /** The past never fades so fast that fewer bugs than this, or than this share of them, are left to learn from. */
    private static final double ENOUGH_BUGS = 20;

    private static final double ENOUGH_SHARE = 0.7;

    /** Bugs come in bursts, so each says at most half as much as a Poisson event would. */
    private static final double LEAST_DISPERSION = 2;

    /** Curves with less weight than this change no result. */
    private static final double NEGLIGIBLE = 1e-6;

    private final List<Weighted> curves = new ArrayList<>();
    private final double evidence;

    /** A candidate curve, its place in the prior, the total that fits it best, and its posterior weight. */
    record Weighted(CandidateCurve curve, int index, double total, double weight) {}

    /** Made only when a series is first forecast. */
    private static final class Fine {
        static final CurvePrior PRIOR = new CurvePrior(2048);
    }

    /** With curves enough to draw futures from. */
    CurvePosterior(Series data) {
        this(data, Fine.PRIOR);
    }

    CurvePosterior(Series data, CurvePrior prior) {
        double[] counts = Bins.of(data, MOST_BINS);
        CurvePrior.Shares shares = prior.shares(counts.length);
        CurvePrior.Faded faded = faded(counts, shares);
        double[] weighted = MathArrays.ebeMultiply(counts, faded.fade());
        double seen = StatUtils.sum(weighted);
        double[] fits = CurvePrior.sum(weighted, shares.logs);
        int best = 0;
        for (int c = 0; c < fits.length; c++) {
            // With the total integrated out, this is the logarithm of the likelihood.
            fits[c] -= seen * faded.logExposure()[c];
            best = fits[c] > fits[best] ? c : best;
        }
        double dispersion = dispersion(counts, faded, shares, best, seen / faded.exposure()[best]);
        double top = fits[best];
        Arrays.setAll(fits, c -> exp((fits[c] - top) / dispersion));
        double sum = StatUtils.sum(fits);
        for (int c = 0; c < fits.length; c++) {
            if (fits[c] > NEGLIGIBLE * sum) {
                curves.add(new Weighted(
                        prior.curves.get(c), c, (seen + dispersion / 2) / faded.exposure()[c], fits[c] / sum));
            }
        }
        evidence = seen / dispersion + 0.5;
    }

    List<Weighted> curves() {
        return curves;
    }

    /** The standard deviation of the logarithm of any one curve's total. */
    double levelDoubt() {
        return 1 / sqrt(evidence);
    }

    /** Where recent bugs are few, the past fades more slowly. Otherwise a spent test would forget that it ever found any. */
    private static CurvePrior.Faded faded(double[] counts, CurvePrior.Shares shares) {
        double wanted = Math.min(ENOUGH_BUGS, ENOUGH_SHARE * StatUtils.sum(counts));
        int slowing = 0;
        while (StatUtils.sum(
                        MathArrays.ebeMultiply(counts, shares.faded(slowing).fade()))
                < wanted) {
            slowing++;
        }
        return shares.faded(slowing);
    }

    /** Pearson's estimate around the best curve, which has taken up about two degrees of freedom. */
    private static double dispersion(
            double[] counts, CurvePrior.Faded faded, CurvePrior.Shares shares, int best, double total) {
        double pearson = 0;
        for (int i = 0; i < counts.length; i++) {
            double expected = total * shares.plain[i][best];
            pearson += faded.fade()[i] * (counts[i] - expected) * (counts[i] - expected) / (expected + 0.5);
        }
        double freedom = StatUtils.sum(faded.fade()) * (1 - 2.0 / Math.max(3, counts.length));
        return Math.max(LEAST_DISPERSION, pearson / Math.max(1, freedom));
    }
}
