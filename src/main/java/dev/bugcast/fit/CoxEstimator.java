package dev.bugcast.fit;

import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.model.CoxCurve;
import dev.bugcast.model.Hazard;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One hazard on one set of covariates. */
record CoxEstimator(Hazard hazard, Covariates covariates) implements Estimator {
    @Override
    public String id() {
        return hazard.id();
    }

    @Override
    public Optional<String> objection(Series data) {
        return new CurveEstimator(curve(data)).objection(data);
    }

    @Override
    public Optional<Estimate> estimate(Series data, Method method) {
        CoxCurve curve = curve(data);
        return new CurveEstimator(curve).estimate(data, method).map(estimate -> estimate.withNotes(curve.notes(data)));
    }

    @Override
    public Fit.@Nullable Interval totalInterval(Series data) {
        return new CurveEstimator(curve(data)).totalInterval(data);
    }

    private CoxCurve curve(Series data) {
        return new CoxCurve(hazard, covariates, data.rows().size());
    }
}
