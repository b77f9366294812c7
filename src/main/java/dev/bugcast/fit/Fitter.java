package dev.bugcast.fit;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.pow;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.effort.Series;
import dev.bugcast.model.Curves;
import dev.bugcast.model.GivenValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits models by id. It keeps no state, so threads may share it. */
public final class Fitter {
    public static final Fitter BASIC = new Fitter(GivenValues.DEFAULT, null, false);

    /**
     * The id of Goel-Okumoto by maximum likelihood, with the final bug-free period as censoring. It is an alias, so it
     * is not among {@link #ids}.
     */
    public static final String ADVANCED_GOEL = "advanced-goel";

    static final String NO_SLOW_DOWN =
            "The trend test finds no slow-down, so this total rests on the model's shape. Do not rely on it.";

    /** By AIC, then those without one by MSE, then those that do not apply. */
    public static final Comparator<FitResult> BEST_FIRST = Comparator.comparing(
                    (FitResult outcome) -> outcome instanceof FitResult.NotApplicable)
            .thenComparingDouble(outcome -> rank(outcome, Statistics::aic))
            .thenComparingDouble(outcome -> rank(outcome, Statistics::mse));

    /** Without a mission time, reliability is given over this share of the axis so far. */
    private static final double USUAL_MISSION = 0.01;

    private static final int HELD_OUT_ONE_IN = 5;

    private final Map<String, Estimator> estimators = new LinkedHashMap<>();
    private final @Nullable Double mission;
    private final boolean withChecks;

    /** @param withChecks whether to add an interval for the total and the error on held-out rows */
    public Fitter(GivenValues given, @Nullable Double mission, boolean withChecks) {
        this.mission = mission;
        this.withChecks = withChecks;
        Stream.concat(
                        Curves.all(given).stream().map(CurveEstimator::new),
                        Stream.of(new JelinskiMoranda(), new GrowthRate(given.forgetting()), new Autoregressive()))
                .forEach(estimator -> estimators.put(estimator.id(), estimator));
    }

    public List<String> ids() {
        return List.copyOf(estimators.keySet());
    }

    public List<FitResult> ranked(List<String> ids, Series data, @Nullable Method method) {
        List<Estimator> known = ids.stream().map(this::estimator).toList();
        return known.parallelStream()
                .map(estimator -> fit(estimator, data, method, null))
                .sorted(BEST_FIRST)
                .toList();
    }

    /** A null method means maximum likelihood where the model has a likelihood, and least squares otherwise. */
    public FitResult fit(String id, Series data, @Nullable Method method) {
        return fit(estimator(id), data, method, null);
    }

    /** The bugs that a model expects in a further stretch of the axis; empty where it does not apply. */
    public Optional<DoubleUnaryOperator> furtherBugs(String id, Series data, Method method) {
        return estimator(id).project(data, method).map(projection -> projection::hazardOver);
    }

    /** A fit, with the bugs that it expects in a further stretch of the axis: NaN where it forecasts nothing. */
    public record Projected(FitResult outcome, DoubleUnaryOperator furtherBugs) {
        static Projected nothing(String id, Method method, String reason) {
            return new Projected(new FitResult.NotApplicable(id, method, reason), stretch -> Double.NaN);
        }
    }

    public Projected project(String id, Series data, @Nullable Method method) {
        return project(estimator(id), data, method, null);
    }

    /** The 95% interval of a fit's total; null where it has none. */
    public Fit.@Nullable Interval interval(Fit fit, Series data) {
        return interval(estimator(fit.id()), data, fit.total());
    }

    FitResult fit(Estimator estimator, Series data, @Nullable Method method, @Nullable Double imposedTotal) {
        return project(estimator, data, method, imposedTotal).outcome();
    }

    private Projected project(
            Estimator estimator, Series given, @Nullable Method asked, @Nullable Double imposedTotal) {
        String id = estimator.id();
        Method method = asked == null ? estimator.methods().get(0) : asked;
        if (!estimator.methods().contains(method)) {
            return Projected.nothing(
                    id,
                    method,
                    method == Method.MLE
                            ? "has no likelihood; use --method least-squares"
                            : "is fitted by likelihood; use --method mle");
        }
        Series data = estimator.prepare(given);
        Optional<String> objection = estimator.objection(data);
        if (objection.isPresent()) {
            return Projected.nothing(id, method, objection.get());
        }
        return Optional.ofNullable(imposedTotal)
                .flatMap(total -> estimator.estimateWithTotal(data, method, total))
                .or(() -> estimator.estimate(data, method))
                .map(estimate ->
                        new Projected(report(estimator, method, data, estimate), estimate.projection()::hazardOver))
                .orElseGet(() -> Projected.nothing(id, method, "no values of its parameters can produce these data"));
    }

    Estimator estimator(String id) {
        if (id.equals(ADVANCED_GOEL)) {
            return new CurveEstimator(Curves.byId("goel-okumoto"), id, List.of(Method.MLE));
        }
        Estimator estimator = estimators.get(id);
        if (estimator == null) {
            List<String> others = new ArrayList<>(ids());
            CovariateModels.ids().stream().filter(other -> !other.equals(id)).forEach(others::add);
            throw unknown(id, others);
        }
        return estimator;
    }

    static BadInputException unknown(String id, List<String> known) {
        return new BadInputException("There is no model \"" + id + "\"." + Spelling.suggest(id, known));
    }

    private Fit report(Estimator estimator, Method method, Series data, Estimate estimate) {
        Estimate.Projection projection = estimate.projection();
        double[] fitted = projection.cumulative(data);
        Double total = estimate.total();
        double stretch = requireNonNullElse(mission, USUAL_MISSION * data.end());
        List<String> notes = new ArrayList<>(estimate.notes());
        if (!estimate.converged()) {
            notes.add(
                    0,
                    total == null && estimate.parameters().containsKey("N")
                            ? "No finite optimum: the data show too little slow-down for this model to give a total."
                            : "No finite optimum: the fit improves as a parameter runs to zero or infinity."
                                    + " The figures are limits.");
        }
        if (total != null
                && LaplaceTrend.of(data).filter(LaplaceTrend::showsGrowth).isEmpty()) {
            notes.add(NO_SLOW_DOWN);
        }
        return new Fit(
                estimator.id(),
                method,
                estimate.converged(),
                Collections.unmodifiableMap(estimate.parameters()),
                total,
                total == null ? null : Math.max(0, total - data.found()),
                Statistics.of(data, fitted, estimate),
                new Fit.Reliability(
                        Statistics.finite(1 / projection.rateAtEnd()),
                        Statistics.finite(data.end() / fitted[fitted.length - 1]),
                        stretch,
                        Statistics.finite(exp(-projection.hazardOver(stretch)))),
                Arrays.stream(fitted).boxed().toList(),
                withChecks
                        ? new Fit.Checks(interval(estimator, data, total), holdoutRmse(estimator, method, data))
                        : null,
                notes);
    }

    /**
     * The profile-likelihood interval for the total, widened if need be to include the estimate. Least squares uses it
     * too: the errors of cumulative counts are not independent, so it has no valid interval of its own.
     */
    private static Fit.@Nullable Interval interval(Estimator estimator, Series data, @Nullable Double total) {
        Fit.Interval interval = total == null ? null : estimator.totalInterval(data);
        if (interval == null || total == null) {
            return null;
        }
        Double high = interval.high();
        return new Fit.Interval(Math.min(total, interval.low()), high == null ? null : Math.max(total, high));
    }

    private static @Nullable Double holdoutRmse(Estimator estimator, Method method, Series data) {
        int rows = data.rows().size();
        int kept = rows - (int) Math.round((double) rows / HELD_OUT_ONE_IN);
        Series early = new Series(data.rows().subList(0, kept), data.axes(), data.exactTimes());
        if (kept == rows) {
            return null;
        }
        return estimator
                .project(early, method)
                .map(projection -> projection.cumulative(data))
                .map(predicted -> Statistics.finite(sqrt(IntStream.range(kept, rows)
                                .mapToDouble(i -> pow(data.rows().get(i).bugs() - predicted[i], 2))
                                .sum()
                        / (rows - kept))))
                .orElse(null);
    }

    private static double rank(FitResult outcome, Function<Statistics, @Nullable Double> statistic) {
        Double value = outcome instanceof Fit fit ? statistic.apply(fit.statistics()) : null;
        return value == null ? Double.POSITIVE_INFINITY : value;
    }
}
