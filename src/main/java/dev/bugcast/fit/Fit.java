package dev.bugcast.fit;

import dev.bugcast.model.CoxCurve;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model. No figure is NaN or infinite: one that does not exist is null.
 *
 * @param converged false when the optimum lies at infinity; the figures are then limits
 * @param fitted the model's cumulative bugs at each row of the series
 * @param checks null unless asked for, since they cost several more fits
 */
public record Fit(
        String id,
        Method method,
        boolean converged,
        Map<String, @Nullable Double> parameters,
        @Nullable Double total,
        @Nullable Double remaining,
        Statistics statistics,
        Reliability reliability,
        List<Double> fitted,
        @Nullable Checks checks,
        List<String> notes)
        implements FitResult {

    /** Those that the model was fitted on; none for most models. */
    public List<String> covariates() {
        return parameters.keySet().stream()
                .filter(name -> name.startsWith(CoxCurve.BETA))
                .map(name -> name.substring(CoxCurve.BETA.length()))
                .toList();
    }

    /**
     * How far to trust the fit.
     *
     * @param holdoutRmse the error, in bugs, on the last fifth of the rows when the model is fitted without them
     */
    public record Checks(@Nullable Interval total, @Nullable Double holdoutRmse) {}

    /** A 95% confidence interval. Where the data allow any large value, {@code high} is null. */
    public record Interval(double low, @Nullable Double high) {}

    /**
     * Figures for the end of observation, in units of the axis.
     *
     * @param missionReliability the chance of no bug during a further {@code mission}
     */
    public record Reliability(
            @Nullable Double instantaneousMtbf,
            @Nullable Double cumulativeMtbf,
            double mission,
            @Nullable Double missionReliability) {}
}
