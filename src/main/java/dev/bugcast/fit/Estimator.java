package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model together with the way that it is estimated. */
interface Estimator {
    String id();

    /** The methods that apply, the usual one first. */
    default List<Method> methods() {
        return List.of(Method.MLE, Method.LEAST_SQUARES);
    }

    /** Why the model cannot be fitted to this series, if it cannot. */
    Optional<String> objection(Series data);

    /** Empty when no parameter values can explain the data. */
    Optional<Estimate> estimate(Series data, Method method);

    /** What the model predicts from this series; empty where it does not apply. */
    default Optional<Estimate.Projection> project(Series data, Method method) {
        return objection(data).isPresent()
                ? Optional.empty()
                : estimate(data, method).map(Estimate::projection);
    }

    /** The series in the form that the model reads. */
    default Series prepare(Series data) {
        return data;
    }

    /** Null where the model has no likelihood for a total. */
    default Fit.@Nullable Interval totalInterval(Series data) {
        return null;
    }

    /** The best fit with this total, for a model that allows one to be imposed. */
    default Optional<Estimate> estimateWithTotal(Series data, Method method, double total) {
        return Optional.empty();
    }

    /**
     * Why the series is too small for a model with this many parameters; empty if it has enough bugs and axis values.
     */
    static Optional<String> needs(int parameters, Series data) {
        long points = data.rows().stream()
                .mapToDouble(Series.Row::effort)
                .filter(x -> x > 0)
                .distinct()
                .count();
        if (points == 0) {
            return Optional.of("the axis never rises above zero");
        }
        if (data.found() < parameters) {
            return Optional.of("needs at least " + parameters + " bugs");
        }
        return points < parameters
                ? Optional.of("needs at least " + parameters + " different values on the axis")
                : Optional.empty();
    }
}
