package dev.bugcast.fit;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Fits a growth curve. */
record CurveEstimator(GrowthCurve curve, String id, List<Method> methods) implements Estimator {
    /** For an optimum at infinity: a parameter whose relative change over the last step is below this has converged. */
    private static final double AT_LIMIT = 0.02;

    /** A total above this multiple of the bugs found is taken to be infinite, where the search merely stopped early. */
    private static final double DIVERGED_TOTAL = 1000;

    CurveEstimator(GrowthCurve curve) {
        this(
                curve,
                curve.id(),
                curve.isCountingProcess() ? List.of(Method.MLE, Method.LEAST_SQUARES) : List.of(Method.LEAST_SQUARES));
    }

    @Override
    public Optional<String> objection(Series data) {
        return curve.objection(data).or(() -> Estimator.needs(new Space(curve.parameters(data)).size() + 1, data));
    }

    @Override
    public Optional<Estimate> estimate(Series data, Method method) {
        Objective objective = objective(data, method);
        return estimate(data, objective, objective::cost, objective::bestLevel);
    }

    @Override
    public Optional<Estimate> estimateWithTotal(Series data, Method method, double total) {
        Objective objective = objective(data, method);
        return estimate(data, objective, p -> objective.cost(p, total), p -> total / curve.limit(p));
    }

    @Override
    public Fit.@Nullable Interval totalInterval(Series data) {
        Space space = new Space(curve.parameters(data));
        if (!Double.isFinite(curve.limit(space.values(space.usualLow())))) {
            return null;
        }
        Likelihood likelihood = Likelihood.of(curve, data);
        Search.Optimum optimum = search(space, likelihood, likelihood::cost);
        Candidate best = optimum.best();
        if (!best.isPossible()) {
            return null;
        }
        double[] p = space.values(best.point());

        return ProfileInterval.around(
                likelihood.bestLevel(p) * curve.limit(p),
                data.found(),
                likelihood.dispersion(p, space.size() + 1),
                excessCost(space, likelihood, optimum));
    }

    /**
     * The profile: maps a total to the least cost with that total imposed, minus the optimum's cost. Each search starts
     * from the solution for the nearest total tried so far.
     */
    private static DoubleUnaryOperator excessCost(Space space, Likelihood likelihood, Search.Optimum optimum) {
        Candidate best = optimum.best();
        Map<Double, Candidate> tried = new TreeMap<>();
        return total -> {
            Candidate nearest = tried.entrySet().stream()
                    .min(Comparator.comparingDouble(entry -> Math.abs(log(entry.getKey() / total))))
                    .map(Map.Entry::getValue)
                    .orElse(best);
            LocalSearch local =
                    new LocalSearch(point -> likelihood.cost(space.values(point), total) - best.cost(), space);
            Candidate found = local.from(nearest.point(), ProfileInterval.COST_TOLERANCE);
            if (!tried.isEmpty()) {
                // That start may have led to another local minimum.
                found = found.orCheaper(local.from(best.point(), ProfileInterval.COST_TOLERANCE));
            }
            if (optimum.approach() != null) {
                // At infinity the cost is flat, so no search finds its way back.
                found = found.orCheaper(local.from(space.usualLow(), ProfileInterval.COST_TOLERANCE));
            }
            tried.put(total, found);
            return found.cost();
        };
    }

    private Objective objective(Series data, Method method) {
        return method == Method.MLE ? Likelihood.of(curve, data) : new SquaredError(curve, data);
    }

    private static Search.Optimum search(Space space, Objective objective, ToDoubleFunction<double[]> cost) {
        Search search = new Search(point -> cost.applyAsDouble(space.values(point)), space);
        return objective instanceof Likelihood && space.size() <= 2 ? search.fromGrid() : search.byCrossEntropy();
    }

    private Optional<Estimate> estimate(
            Series data, Objective objective, ToDoubleFunction<double[]> cost, ToDoubleFunction<double[]> level) {
        Space space = new Space(curve.parameters(data));
        Search.Optimum optimum = search(space, objective, cost);
        if (!optimum.best().isPossible()) {
            return Optional.empty();
        }
        Function<Candidate, FittedCurve> fitted = candidate -> {
            double[] p = space.values(candidate.point());
            return new FittedCurve(curve, p, level.applyAsDouble(p), data);
        };
        FittedCurve best = fitted.apply(optimum.best());
        Candidate approach = optimum.approach();
        List<Named> described = best.describe();
        Map<String, @Nullable Double> parameters = limits(
                described, approach == null ? described : fitted.apply(approach).describe());
        boolean diverged = requireNonNullElse(parameters.get("N"), 0.0) > DIVERGED_TOTAL * data.found();
        if (diverged) {
            parameters.put("N", null);
        }
        Double logLikelihood = objective instanceof Likelihood likelihood
                ? likelihood.constant() - optimum.best().cost()
                : null;
        return Optional.of(new Estimate(
                approach == null && !diverged, parameters, space.size() + 1, logLikelihood, 0, best, best.flaws()));
    }

    /**
     * Each parameter's limit, from its values at the last two points of the search: its value if it has converged, 0 if
     * it is still shrinking, and null if it is still growing.
     */
    private static Map<String, @Nullable Double> limits(List<Named> last, List<Named> before) {
        Map<String, @Nullable Double> limits = new LinkedHashMap<>();
        for (int i = 0; i < last.size(); i++) {
            double value = last.get(i).value();
            double earlier = before.get(i).value();
            Double limit = Statistics.finite(value);
            if (Math.abs(value - earlier) > AT_LIMIT * Math.abs(earlier)) {
                boolean vanishes = Math.abs(value) < Math.abs(earlier)
                        && !last.get(i).name().equals("N");
                limit = vanishes ? Double.valueOf(0) : null;
            }
            limits.put(last.get(i).name(), limit);
        }
        return limits;
    }
}
