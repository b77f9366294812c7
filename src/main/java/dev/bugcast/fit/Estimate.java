package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model's own result, before the statistics that are common to all.
 *
 * @param parameters holds {@code N} where the model has a total
 * @param firstPredictedRow a model that predicts from earlier rows has nothing to say of the first few
 */
record Estimate(
        boolean converged,
        Map<String, @Nullable Double> parameters,
        int parameterCount,
        @Nullable Double logLikelihood,
        int firstPredictedRow,
        Projection projection,
        List<String> notes) {

    /** What the estimate predicts. */
    interface Projection {
        /** Cumulative bugs at each row of a series that begins with the fitted one. */
        double[] cumulative(Series longer);

        /** Bugs per unit of the axis where observation ends; NaN where the model has no rate. */
        default double rateAtEnd() {
            return Double.NaN;
        }

        /** The expected bugs in a further stretch of the axis, as far as they decide the chance of none; or NaN. */
        default double hazardOver(double stretch) {
            return rateAtEnd() * stretch;
        }
    }

    @Nullable
    Double total() {
        return parameters.get("N");
    }
}
