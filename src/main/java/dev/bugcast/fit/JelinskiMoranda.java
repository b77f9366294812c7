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
 * N bugs, each of which shows at rate φ until it is found. Exact times have exponential gaps at rate φ(N − found); grouped
 * counts are binomial draws from the bugs that are left. Least squares compares each gap, or each count, with its mean.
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
        Depletion depletion = new Depletion(data);
        Search.Optimum optimum = depletion.search(method);
        if (!optimum.best().isPossible()) {
            return Optional.empty();
        }
        double[] p = Depletion.SPACE.values(optimum.best().point());
        double total = data.found() * (1 + p[0]);
        double phi = depletion.phi(total, p) / data.end();
        boolean converged = optimum.approach() == null;
        boolean endless = !converged && p[0] > 1;
        Map<String, @Nullable Double> parameters = new LinkedHashMap<>();
        parameters.put("N", endless ? null : total);
        parameters.put("phi", converged || endless ? Double.valueOf(endless ? 0 : phi) : null);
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
                method == Method.MLE ? depletion.logLikelihood(optimum.best().cost()) : null;
        return Optional.of(new Estimate(converged, parameters, 2, logLikelihood, 0, projection, List.of()));
    }

    @Override
    public Fit.@Nullable Interval totalInterval(Series data) {
        Depletion depletion = new Depletion(data);
        Candidate best = depletion.search(Method.MLE).best();
        if (!best.isPossible()) {
            return null;
        }
        Space space = Depletion.SPACE;
        LocalSearch search =
                new LocalSearch(point -> depletion.cost(space.values(point), Method.MLE) - best.cost(), space);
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
