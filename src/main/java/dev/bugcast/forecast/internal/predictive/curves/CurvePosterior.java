package dev.bugcast.forecast.internal.predictive.curves;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How well each of many candidate curves explains a series. Keeping them all, weighted, says how little the data pin the future
 * down, which the single best curve cannot.
 */
public final class CurvePosterior {
    private static final int MOST_BINS = 20;

    /** A bin this share of the axis ago counts half: no curve describes the whole of a real test. */
    private static final double HALF_LIFE = 0.25;

    /** The past never fades so fast that fewer bugs than this, or than this share of them, are left to learn from. */
    private static final double ENOUGH_BUGS = 20;

    private static final double ENOUGH_SHARE = 0.7;

    /** Bugs come in bursts, so each says at most half as much as a Poisson event would. */
    private static final double LEAST_DISPERSION = 2;

    /** Curves with less weight than this change no result. */
    private static final double NEGLIGIBLE = 1e-6;

    private final List<Weighted> curves = new ArrayList<>();
    private final double evidence;

    /** A candidate curve, the total that fits it best, and its posterior weight. */
    public record Weighted(CandidateCurve curve, double total, double weight) {}

    /** Made only when a series is first forecast. */
    private static final class Fine {
        static final CurvePrior PRIOR = new CurvePrior(2048);
    }

    /** With curves enough to draw futures from. */
    public CurvePosterior(Series data) {
        this(data, Fine.PRIOR);
    }

    CurvePosterior(Series data, CurvePrior prior) {
        int size = prior.curves.size();
        double[] counts = Bins.of(data, MOST_BINS);
        int bins = counts.length;
        CurvePrior.Shares shares = prior.shares(bins);
        double[] fade = fade(counts);
        double seen = weighted(counts, fade);
        double[] exposure = new double[size];
        double[] logLikelihood = new double[size];
        int best = 0;
        for (int c = 0; c < size; c++) {
            for (int i = 0; i < bins; i++) {
                exposure[c] += fade[i] * shares.plain()[c][i];
                logLikelihood[c] += fade[i] * counts[i] * shares.logs()[c][i];
            }
            // The total is integrated out.
            logLikelihood[c] -= seen * log(exposure[c]);
            best = logLikelihood[c] > logLikelihood[best] ? c : best;
        }
        double dispersion = dispersion(counts, fade, shares.plain()[best], seen / exposure[best]);
        double top = logLikelihood[best];
        double[] weights = Arrays.stream(logLikelihood)
                .map(value -> exp((value - top) / dispersion))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        for (int c = 0; c < size; c++) {
            if (weights[c] / sum > NEGLIGIBLE) {
                curves.add(new Weighted(prior.curves.get(c), (seen + dispersion / 2) / exposure[c], weights[c] / sum));
            }
        }
        evidence = seen / dispersion + 0.5;
    }

    public List<Weighted> curves() {
        return curves;
    }

    /** The standard deviation of the logarithm of any one curve's total. */
    public double levelDoubt() {
        return 1 / sqrt(evidence);
    }

    /** Where recent bugs are few, the past fades more slowly. Otherwise a spent test would forget that it ever found any. */
    private static double[] fade(double[] counts) {
        double wanted =
                Math.min(ENOUGH_BUGS, ENOUGH_SHARE * Arrays.stream(counts).sum());
        for (double halfLife = HALF_LIFE; ; halfLife *= 1.05) {
            double chosen = halfLife;
            double[] fade = IntStream.range(0, counts.length)
                    .mapToDouble(i -> pow(0.5, (1 - (i + 0.5) / counts.length) / chosen))
                    .toArray();
            if (weighted(counts, fade) >= wanted) {
                return fade;
            }
        }
    }

    private static double weighted(double[] counts, double[] fade) {
        return IntStream.range(0, counts.length)
                .mapToDouble(i -> fade[i] * counts[i])
                .sum();
    }

    /** Pearson's estimate around the best curve, which has taken up about two degrees of freedom. */
    private static double dispersion(double[] counts, double[] fade, double[] shares, double total) {
        double pearson = 0;
        for (int i = 0; i < counts.length; i++) {
            double expected = total * shares[i];
            pearson += fade[i] * (counts[i] - expected) * (counts[i] - expected) / (expected + 0.5);
        }
        double freedom = Arrays.stream(fade).sum() * (1 - 2.0 / Math.max(3, counts.length));
        return Math.max(LEAST_DISPERSION, pearson / Math.max(1, freedom));
    }
}
