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
 * The posterior weights of many candidate curves, given a series. Unlike the single best curve, they show how uncertain
 * the future is.
 */
final class CurvePosterior {
    private static final int MOST_BINS = 20;

    /**
     * The half-life is lengthened until the weighted bugs reach this number, or {@link #ENOUGH_SHARE} of all if that is
     * fewer.
     */
    private static final double ENOUGH_BUGS = 20;

    private static final double ENOUGH_SHARE = 0.7;

    /**
     * The floor on the overdispersion. Bugs come in bursts, so each carries at most half the information of a Poisson
     * event.
     */
    private static final double LEAST_DISPERSION = 2;

    /** Curves with less weight than this change no result. */
    private static final double NEGLIGIBLE = 1e-6;

    private final List<Weighted> curves = new ArrayList<>();
    private final double effectiveBugs;

    /** A candidate curve, its place in the prior, the total that fits it best, and its posterior weight. */
    record Weighted(CandidateCurve curve, int index, double total, double weight) {}

    /** Made only when a series is first forecast. */
    private static final class FinePrior {
        static final CurvePrior PRIOR = new CurvePrior(2048);
    }

    /** With curves enough to draw futures from. */
    CurvePosterior(Series data) {
        this(data, FinePrior.PRIOR);
    }

    CurvePosterior(Series data, CurvePrior prior) {
        double[] counts = Bins.of(data, MOST_BINS);
        CurvePrior.Shares shares = prior.shares(counts.length);
        CurvePrior.Faded faded = faded(counts, shares);
        double[] weighted = MathArrays.ebeMultiply(counts, faded.fade());
        double seen = StatUtils.sum(weighted);
        double[] likelihoods = CurvePrior.sum(weighted, shares.logs);
        int best = 0;
        for (int c = 0; c < likelihoods.length; c++) {
            // With the total integrated out, this is the logarithm of the likelihood.
            likelihoods[c] -= seen * faded.logExposure()[c];
            best = likelihoods[c] > likelihoods[best] ? c : best;
        }
        double dispersion = dispersion(counts, faded, shares, best, seen / faded.exposure()[best]);
        double top = likelihoods[best];
        Arrays.setAll(likelihoods, c -> exp((likelihoods[c] - top) / dispersion));
        double sum = StatUtils.sum(likelihoods);
        for (int c = 0; c < likelihoods.length; c++) {
            if (likelihoods[c] > NEGLIGIBLE * sum) {
                curves.add(new Weighted(
                        prior.curves.get(c), c, (seen + dispersion / 2) / faded.exposure()[c], likelihoods[c] / sum));
            }
        }
        effectiveBugs = seen / dispersion + 0.5;
    }

    List<Weighted> curves() {
        return curves;
    }

    /** The standard deviation of the logarithm of any one curve's total. */
    double levelDoubt() {
        return 1 / sqrt(effectiveBugs);
    }

    /**
     * The weights of the bins by age. With few recent bugs the half-life is longer, or a finished test would lose all
     * its bugs.
     */
    private static CurvePrior.Faded faded(double[] counts, CurvePrior.Shares shares) {
        double wanted = Math.min(ENOUGH_BUGS, ENOUGH_SHARE * StatUtils.sum(counts));
        int halfLifeSteps = 0;
        while (StatUtils.sum(MathArrays.ebeMultiply(
                        counts, shares.faded(halfLifeSteps).fade()))
                < wanted) {
            halfLifeSteps++;
        }
        return shares.faded(halfLifeSteps);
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
