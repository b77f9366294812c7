package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The discrete Cox model of C-SFRAT: a bug survives interval i with the chance (1 − h(i))^g, where g = exp(β·x).
 * That is Goel and Okumoto's curve on a clock that sums the hazards. One instance serves one thread and one series,
 * whose rows set the clock's scale.
 */
public final class CoxCurve implements GrowthCurve {
    /** The prefix of a covariate's coefficient among the parameter names. */
    public static final String BETA = "beta:";

    /**
     * The bound on a scaled coefficient: a covariate of typical size multiplies the hazard by at most e to this power.
     */
    private static final double MAX_COEFFICIENT = 30;

    /**
     * The ratio of longest to shortest interval above which the fit gets a note. Calendar months stay below it. The
     * first row is not compared, since an axis need not start at zero.
     */
    private static final double UNEVEN_RATIO = 1.25;

    private final Hazard hazard;
    private final List<String> names;
    private final int rows;

    private final ScaledCovariates covariates;

    /** A cache of the last cumulative hazards, keyed by the array's identity. A search never changes such an array. */
    private double[] latestParameters = {};

    private double[] latestSums = {};

    /** The covariates may go on past the {@code rows} that are fitted. */
    public CoxCurve(Hazard hazard, Covariates covariates, int rows) {
        this.hazard = hazard;
        this.names = covariates.names();
        this.rows = rows;
        this.covariates = new ScaledCovariates(covariates, rows);
    }

    @Override
    public String id() {
        return hazard.id();
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return Stream.concat(
                        hazard.parameters().stream(),
                        names.stream().map(name -> Hazard.linear(-0.5, 1.5, MAX_COEFFICIENT)))
                .toList();
    }

    @Override
    public Optional<String> objection(Series data) {
        if (data.exactTimes()) {
            return Optional.of("needs counts for each interval, not exact times");
        }
        return covariates.objection();
    }

    @Override
    public AxisClock clock(Series data) {
        return p -> cumulativeHazards(data.rows().size(), p);
    }

    @Override
    public double share(double u, double[] p) {
        return shares(p).applyAsDouble(u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        double totalHazard = totalHazard(p);
        return u -> -expm1(-totalHazard * u);
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(-totalHazard(p) * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(totalHazard(p)) - totalHazard(p) * u;
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        List<Named> named = new ArrayList<>(List.of(new Named("N", level)));
        named.addAll(hazard.describe(p));
        IntStream.range(0, names.size())
                .forEach(k -> named.add(
                        new Named(BETA + names.get(k), p[hazard.parameters().size() + k] / covariates.size(k))));
        return named;
    }

    /** The caveats to show with a fit. */
    public List<String> notes(Series data) {
        DoubleSummaryStatistics lengths = IntStream.range(1, rows)
                .mapToDouble(i ->
                        data.rows().get(i).effort() - data.rows().get(i - 1).effort())
                .summaryStatistics();
        Stream<String> uneven = Stream.of("The intervals differ in length, and this model takes each row as one step.")
                .filter(note -> lengths.getMax() > UNEVEN_RATIO * lengths.getMin());
        return Stream.concat(uneven, covariates.notes()).toList();
    }

    private double totalHazard(double[] p) {
        return cumulativeHazards(rows, p)[rows - 1];
    }

    private double[] cumulativeHazards(int intervals, double[] p) {
        if (p == latestParameters && intervals == latestSums.length) {
            return latestSums;
        }
        int first = hazard.parameters().size();
        double[] sums = new double[intervals];
        for (int i = 0; i < intervals; i++) {
            double effect = 0;
            for (int k = 0; k < names.size(); k++) {
                effect += p[first + k] * covariates.value(k, i);
            }
            sums[i] = (i == 0 ? 0 : sums[i - 1]) + exp(effect) * hazard.in(i + 1, p);
        }
        latestParameters = p;
        latestSums = sums;
        return sums;
    }
}
