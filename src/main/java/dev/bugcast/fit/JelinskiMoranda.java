package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * N bugs, each of which shows at rate φ until it is found. Exact times have exponential gaps at rate φ(N − found);
 * grouped counts are binomial draws from the bugs that are left. Least squares compares each gap, or each count, with
 * its mean.
 */
final class JelinskiMoranda implements Estimator {
    @Override
    public String id() {
        return "jelinski-moranda";
    }

    @Override
    public Optional<String> objection(Series data) {
        return Estimator.needs(2, data);
    }

    @Override
    public Optional<Estimate> estimate(Series data, Method method) {
        JelinskiMorandaCost costs = new JelinskiMorandaCost(data);
        Search.Optimum optimum = costs.search(method);
        if (!optimum.best().isPossible()) {
            return Optional.empty();
        }
        double[] p = JelinskiMorandaCost.SPACE.values(optimum.best().point());
        double total = data.found() * (1 + p[0]);
        double phi = costs.phi(total, p) / data.end();
        boolean converged = optimum.approach() == null;
        boolean infiniteTotal = !converged && p[0] > 1;
        Map<String, @Nullable Double> parameters = new LinkedHashMap<>();
        parameters.put("N", infiniteTotal ? null : total);
        if (infiniteTotal) {
            parameters.put("phi", 0.0);
        } else {
            parameters.put("phi", converged ? Double.valueOf(phi) : null);
        }
        Estimate.Projection projection = new Estimate.Projection() {
            @Override
            public double[] cumulative(Series longer) {
                return longer.rows().stream()
                        .mapToDouble(row -> -total * expm1(-phi * row.effort()))
                        .toArray();
            }

            @Override
            public double rateAtEnd() {
                return phi * (total - data.found());
            }
        };
        Double logLikelihood =
                method == Method.MLE ? costs.logLikelihood(optimum.best().cost()) : null;
        return Optional.of(new Estimate(converged, parameters, 2, logLikelihood, 0, projection, List.of()));
    }

    @Override
    public Fit.@Nullable Interval totalInterval(Series data) {
        JelinskiMorandaCost costs = new JelinskiMorandaCost(data);
        Candidate best = costs.search(Method.MLE).best();
        if (!best.isPossible()) {
            return null;
        }
        Space space = JelinskiMorandaCost.SPACE;
        LocalSearch search = new LocalSearch(point -> costs.cost(space.values(point), Method.MLE) - best.cost(), space);
        double found = data.found();
        DoubleUnaryOperator excessCost = total -> total < found
                ? Candidate.IMPOSSIBLE
                : search.holding(0, best.with(0, log(total / found)), ProfileInterval.COST_TOLERANCE)
                        .cost();
        Fit.Interval interval =
                ProfileInterval.around(found * (1 + space.values(best.point())[0]), found, 1, excessCost);
        return new Fit.Interval(Math.max(found, interval.low()), interval.high());
    }
}
