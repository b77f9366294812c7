package dev.bugcast.fit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.effort.Covariates;
import dev.bugcast.model.CoxCurve;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * How to share effort among the covariates, so as to find the most bugs in the next interval. The bugs found rise with
 * β·x, which is linear, so the best is to give all to the covariate with the largest β.
 *
 * @param best that optimum, however far it lies outside the observed values
 * @param withinObserved the best that gives no covariate more than it has ever had in one interval
 * @param farBelowObserved the covariates to which either allocation gives much less than was ever observed
 */
public record Allocation(double budget, Fit model, Share best, Share withinObserved, List<String> farBelowObserved) {
    /**
     * Effort by covariate, and the bugs that it would find. A covariate with β ≤ 0 gets nothing, so part of the
     * budget may be left unspent.
     */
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
        List<String> farBelow = new ArrayList<>();
        for (String name : model.covariates()) {
            DoubleSummaryStatistics values = observed.apply(name);
            if (isFarBelow(requireNonNull(best.get(name)), values)
                    || isFarBelow(requireNonNull(within.get(name)), values)) {
                farBelow.add(name);
            }
        }
        return new Allocation(
                budget,
                model,
                new Share(best, bugs.applyAsDouble(best)),
                new Share(within, bugs.applyAsDouble(within)),
                List.copyOf(farBelow));
    }

    /** Whether the effort is below the observed minimum by more than the observed range. */
    private static boolean isFarBelow(double effort, DoubleSummaryStatistics observed) {
        return observed.getMin() - effort > observed.getMax() - observed.getMin();
    }

    /** Spends the budget greedily, the largest β first, giving each covariate up to {@code most}. */
    private static Map<String, Double> fill(double budget, Fit model, ToDoubleFunction<String> most) {
        // A β with no finite estimate is null, and is treated as 0.
        ToDoubleFunction<String> beta =
                name -> requireNonNullElse(model.parameters().get(CoxCurve.BETA + name), 0.0);
        Map<String, Double> effort = new LinkedHashMap<>();
        model.covariates().forEach(name -> effort.put(name, 0.0));
        double left = budget;
        List<String> mostUsefulFirst = model.covariates().stream()
                .filter(each -> beta.applyAsDouble(each) > 0)
                .sorted(Comparator.comparingDouble(beta).reversed())
                .toList();
        for (String name : mostUsefulFirst) {
            double given = Math.min(left, most.applyAsDouble(name));
            effort.put(name, given);
            left -= given;
        }
        return effort;
    }
}
