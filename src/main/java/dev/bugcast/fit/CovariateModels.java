package dev.bugcast.fit;

import dev.bugcast.BadInputException;
import dev.bugcast.Spelling;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.model.internal.Hazard;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** C-SFRAT's models of one series, which explain its counts by covariates. */
public final class CovariateModels {
    /** Each one more doubles the subsets. */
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
    public List<Outcome> onAll(List<String> ids, @Nullable Method method) {
        return ranked(ids, List.of(covariates.names()), method);
    }

    /** The same on every subset of them, the empty one too. */
    public List<Outcome> onSubsets(List<String> ids, @Nullable Method method) {
        List<String> names = covariates.names();
        if (names.size() > MOST_FOR_SUBSETS) {
            throw new BadInputException("The file has " + names.size() + " covariates, past the limit of "
                    + MOST_FOR_SUBSETS + " for trying every subset. Choose some with --covariates.");
        }
        return ranked(
                ids,
                IntStream.range(0, 1 << names.size())
                        .mapToObj(subset -> IntStream.range(0, names.size())
                                .filter(k -> (subset >> k & 1) == 1)
                                .mapToObj(names::get)
                                .toList())
                        .toList(),
                method);
    }

    /** How to share the next interval's effort, by the first of these fits that has a covariate. */
    public Optional<Allocation> allocate(double budget, List<Outcome> bestFirst) {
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

    Estimator estimatorOf(Fit fit) {
        return new CoxEstimator(hazard(fit.id()), covariates.only(fit.covariates()));
    }

    private List<Outcome> ranked(List<String> ids, List<List<String>> subsets, @Nullable Method method) {
        List<Estimator> estimators = ids.stream()
                .flatMap(id -> subsets.stream()
                        .<Estimator>map(subset -> new CoxEstimator(hazard(id), covariates.only(subset))))
                .toList();
        return estimators.parallelStream()
                .map(estimator -> fitter.fit(estimator, data, method, null))
                .distinct()
                .sorted(Fitter.BEST_FIRST)
                .toList();
    }

    private double bugsInNext(Fit fit, Map<String, Double> effort) {
        int rows = data.rows().size();
        Series longer = new Series(
                Stream.concat(data.rows().stream(), Stream.of(data.rows().get(rows - 1)))
                        .toList(),
                data.axes(),
                false);
        return new CoxEstimator(
                        hazard(fit.id()), covariates.only(fit.covariates()).followedBy(rows, effort))
                .estimate(data, fit.method())
                .orElseThrow()
                .projection()
                .next(longer)
                .bugs();
    }

    private static Hazard hazard(String id) {
        return Stream.of(Hazard.values())
                .filter(hazard -> hazard.id().equals(id))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("There is no model \"" + id + "\"." + Spelling.suggest(id, ids())));
    }
}
