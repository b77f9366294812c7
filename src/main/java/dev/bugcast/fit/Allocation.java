package dev.bugcast.fit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.Covariates;
import dev.bugcast.model.CoxCurve;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How to share effort among the covariates, so as to find the most bugs in the next interval. The bugs found rise with β·x, which is
 * linear, so the best is to give all to the covariate with the largest β.
 *
 * @param best that, however far it is from anything that was tried
 * @param withinObserved the best that gives no covariate more than it has ever had in one interval
 * @param farBelowObserved the covariates that either gives much less than they have ever had
 */
public record Allocation(double budget, Fit model, Share best, Share withinObserved, List<String> farBelowObserved) {
    /** Effort by covariate, and the bugs that it would find. One that does not help gets nothing, so some may be left unspent. */
    public record Share(Map<String, Double> effort, double expectedBugs) {}

    static Allocation of(
            double budget, Fit model, Covariates covariates, int rows, ToDoubleFunction<Map<String, Double>> bugs) {
        Map<String, Double> best = fill(budget, model, name -> budget);
        Function<String, DoubleSummaryStatistics> observed =
                name -> requireNonNull(covariates.columns().get(name)).stream()
                        .limit(rows)
                        .mapToDouble(x -> x)
                        .summaryStatistics();
        Map<String, Double> within =
                fill(budget, model, name -> Math.max(0, observed.apply(name).getMax()));
        return new Allocation(
                budget,
                model,
                new Share(best, bugs.applyAsDouble(best)),
                new Share(within, bugs.applyAsDouble(within)),
                model.covariates().stream()
                        .filter(name -> Stream.of(best, within)
                                .anyMatch(effort -> isFarBelow(requireNonNull(effort.get(name)), observed.apply(name))))
                        .toList());
    }

    private static boolean isFarBelow(double effort, DoubleSummaryStatistics observed) {
        return observed.getMin() - effort > observed.getMax() - observed.getMin();
    }

    private static Map<String, Double> fill(double budget, Fit model, ToDoubleFunction<String> most) {
        // A β that has no limit does not say what a unit of effort brings.
        ToDoubleFunction<String> beta =
                name -> requireNonNullElse(model.parameters().get(CoxCurve.BETA + name), 0.0);
        Map<String, Double> effort = new LinkedHashMap<>();
        model.covariates().forEach(name -> effort.put(name, 0.0));
        double left = budget;
        for (String name : model.covariates().stream()
                .filter(each -> beta.applyAsDouble(each) > 0)
                .sorted(Comparator.comparingDouble(beta).reversed())
                .toList()) {
            double given = Math.min(left, most.applyAsDouble(name));
            effort.put(name, given);
            left -= given;
        }
        return effort;
    }
}
