package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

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

    Estimate withNotes(List<String> others) {
        return new Estimate(
                converged, parameters, parameterCount, logLikelihood, firstPredictedRow, projection, others);
    }

    /**
     * The bugs that are expected in the next row, and the logarithm of the rate at its end. NaN where the model has no
     * rate.
     */
    record Next(double bugs, double logRate) {}

    /** What the estimate predicts. */
    interface Projection {
        /** Cumulative bugs at each row of a series that begins with the fitted one. */
        double[] cumulative(Series longer);

        /** For the last row of a series that is one row longer than the fitted one. */
        default Next next(Series longer) {
            return new Next(
                    hazardOver(longer.end()
                            - longer.rows().get(longer.rows().size() - 2).effort()),
                    log(rateAtEnd()));
        }

        /** Bugs per unit of the axis where observation ends; NaN where the model has no rate. */
        default double rateAtEnd() {
            return Double.NaN;
        }

        /**
         * The cumulative hazard H over a further stretch of the axis, so that the chance of no bug is e^(−H). NaN
         * where the model has no rate.
         */
        default double hazardOver(double stretch) {
            return rateAtEnd() * stretch;
        }
    }

    @Nullable
    Double total() {
        return parameters.get("N");
    }
}
