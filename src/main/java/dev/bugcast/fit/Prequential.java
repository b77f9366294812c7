package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/**
 * How well a model predicted: it is fitted anew before each of the later rows, and scored on that row (Abdel-Ghaly,
 * Chan and Littlewood, 1986).
 *
 * @param firstRow the first that was predicted, counted from 1
 * @param logLikelihood the running sum, after each row
 * @param uPlot the share of the predictions' chances u that lie at or below each of 0, 0.01, … 1
 * @param kolmogorov the u-plot's greatest distance from the diagonal
 */
public record Prequential(int firstRow, List<Double> logLikelihood, List<Double> uPlot, double kolmogorov) {
    /** The most rows that are predicted, since each costs a fit of every model. */
    private static final int MOST_ROWS = 100;

    private static final int PLOT_STEPS = 100;

    /** The predicted P(X &lt; x) and P(X ≤ x) for the observed x. They are equal for a continuous time. */
    private record Chance(double below, double upTo) {
        /**
         * The probability integral transform at u. For a count it is uniform between the two chances (Czado, Gneiting
         * and Held, 2009).
         */
        double shareUpTo(double u, boolean inclusive) {
            if (upTo > below) {
                return Math.max(0, Math.min(1, (u - below) / (upTo - below)));
            }
            return u > upTo || (inclusive && u == upTo) ? 1 : 0;
        }
    }

    /** Empty for a model that could not predict every row, or gave one no chance at all. */
    public static Optional<Prequential> of(Fitter fitter, Fit fit, Series data, Covariates covariates) {
        Estimator estimator = CovariateModels.ids().contains(fit.id())
                ? CovariateModels.estimator(fit.id(), covariates.only(fit.covariates()))
                : fitter.estimator(fit.id());
        int rows = data.rows().size();
        int known = Math.max((rows + 1) / 2, rows - MOST_ROWS);
        List<Double> sums = new ArrayList<>();
        List<Chance> chances = new ArrayList<>();
        double sum = 0;
        for (int row = known; row < rows && estimator.methods().contains(Method.MLE) && Double.isFinite(sum); row++) {
            sum += score(estimator, fit.method(), data, row, chances);
            sums.add(sum);
        }
        return chances.isEmpty() || !Double.isFinite(sum)
                ? Optional.empty()
                : Optional.of(new Prequential(
                        known + 1,
                        sums,
                        IntStream.rangeClosed(0, PLOT_STEPS)
                                .mapToObj(step -> share(chances, (double) step / PLOT_STEPS, /* inclusive= */ true))
                                .toList(),
                        distance(chances)));
    }

    public double total() {
        return logLikelihood.get(logLikelihood.size() - 1);
    }

    /** The log probability, or log density, that the model gave to this row's observation. Adds to {@code chances}. */
    private static double score(Estimator estimator, Method method, Series data, int row, List<Chance> chances) {
        Series before = first(row, data);
        Series after = first(row + 1, data);
        double observed = after.found() - before.found();
        if (!data.exactTimes() && after.end() == before.end()) {
            // An interval with no effort says nothing about any model, so it is not scored.
            return 0;
        }
        Estimate.Next next = estimator
                .project(before, method)
                .map(projection -> projection.next(after))
                .orElse(new Estimate.Next(Double.NaN, Double.NaN));
        double mean = Math.max(0, next.bugs());
        if (!Double.isFinite(mean)) {
            return Double.NaN;
        }
        if (!data.exactTimes()) {
            chances.add(new Chance(poissonCdf(observed - 1, mean), poissonCdf(observed, mean)));
            return (observed == 0 ? 0 : observed * log(mean)) - mean - Gamma.logGamma(observed + 1);
        }
        if (observed > 0) {
            chances.add(new Chance(-expm1(-mean), -expm1(-mean)));
        }
        return (observed == 0 ? 0 : observed * next.logRate()) - mean;
    }

    /** Poisson's distribution function. Past a million its series is too slow, and the normal one is as good. */
    private static double poissonCdf(double count, double mean) {
        if (count < 0 || mean == 0) {
            return count < 0 ? 0 : 1;
        }
        return mean > 1e6
                ? Erf.erfc((mean - count - 0.5) / sqrt(2 * mean)) / 2
                : Gamma.regularizedGammaQ(count + 1, mean);
    }

    private static Series first(int rows, Series data) {
        return new Series(data.rows().subList(0, rows), data.axes(), data.exactTimes());
    }

    private static double share(List<Chance> chances, double u, boolean inclusive) {
        return chances.stream()
                        .mapToDouble(chance -> chance.shareUpTo(u, inclusive))
                        .sum()
                / chances.size();
    }

    /** The Kolmogorov distance. The u-plot is piecewise linear, so its maximum lies at one of the chances. */
    private static double distance(List<Chance> chances) {
        return chances.stream()
                .flatMap(chance -> Stream.of(chance.below(), chance.upTo()))
                .mapToDouble(u -> Math.max(
                        share(chances, u, /* inclusive= */ true) - u, u - share(chances, u, /* inclusive= */ false)))
                .max()
                .orElse(0);
    }
}
