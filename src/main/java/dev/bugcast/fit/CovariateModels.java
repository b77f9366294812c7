package dev.bugcast.fit;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.model.Hazard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** C-SFRAT's models of one series, which explain its counts by covariates. */
public final class CovariateModels {
    /** The most covariates for which every subset is tried: n covariates have 2^n subsets. */
    private static final int MOST_FOR_SUBSETS = 6;

    private final Fitter fitter;
    private final Series data;
    private final Covariates covariates;

    /** The covariates have a value for each row of the series, and may go on past it. */
    public CovariateModels(Fitter fitter, Series data, Covariates covariates) {
        this.fitter = fitter;
        this.data = data;
        this.covariates = covariates;
    }

    public static List<String> ids() {
        return Stream.of(Hazard.values()).map(Hazard::id).toList();
    }

    /** Each of these models on all the covariates, best first. */
    public List<FitResult> onAll(List<String> ids, @Nullable Method method) {
        return ranked(ids, List.of(covariates.names()), method);
    }

    /** Like {@link #onAll}, on every subset of the covariates, including the empty one. */
    public List<FitResult> onSubsets(List<String> ids, @Nullable Method method) {
        List<String> names = covariates.names();
        if (names.size() > MOST_FOR_SUBSETS) {
            throw new BadInputException("The file has " + names.size() + " covariates, past the limit of "
                    + MOST_FOR_SUBSETS + " for trying every subset. Choose some with --covariates.");
        }
        List<List<String>> subsets = new ArrayList<>(List.of(List.of()));
        for (String name : names) {
            for (List<String> without : List.copyOf(subsets)) {
                subsets.add(Stream.concat(without.stream(), Stream.of(name)).toList());
            }
        }
        return ranked(ids, subsets, method);
    }

    /** How to share the next interval's effort, by the first of these fits that has a covariate. */
    public Optional<Allocation> allocate(double budget, List<FitResult> bestFirst) {
        return bestFirst.stream()
                .flatMap(outcome ->
                        outcome instanceof Fit fit && !fit.covariates().isEmpty() ? Stream.of(fit) : Stream.empty())
                .findFirst()
                .map(fit -> Allocation.of(
                        budget,
                        fit,
                        covariates.only(fit.covariates()),
                        data.rows().size(),
                        next -> bugsInNext(fit, next)));
    }

    private List<FitResult> ranked(List<String> ids, List<List<String>> subsets, @Nullable Method method) {
        List<Estimator> estimators = ids.stream()
                .flatMap(id -> subsets.stream().map(subset -> estimator(id, covariates.only(subset))))
                .toList();
        return estimators.parallelStream()
                .map(estimator -> fitter.fit(estimator, data, method, null))
                .distinct()
                .sorted(Fitter.BEST_FIRST)
                .toList();
    }

    private double bugsInNext(Fit fit, Map<String, Double> effort) {
        int rows = data.rows().size();
        List<Series.Row> oneMore = new ArrayList<>(data.rows());
        oneMore.add(oneMore.get(rows - 1));
        return estimator(fit.id(), covariates.only(fit.covariates()).followedBy(rows, effort))
                .estimate(data, fit.method())
                .orElseThrow()
                .projection()
                .next(new Series(oneMore, data.axes(), false))
                .bugs();
    }

    static Estimator estimator(String id, Covariates covariates) {
        return Stream.of(Hazard.values())
                .filter(hazard -> hazard.id().equals(id))
                .findFirst()
                .map(hazard -> new CoxEstimator(hazard, covariates))
                .orElseThrow(() -> Fitter.unknown(id, ids()));
    }
}
