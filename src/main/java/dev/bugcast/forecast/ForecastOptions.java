package dev.bugcast.forecast;

import dev.bugcast.effort.TimePause;
import java.util.List;

/**
 * How to forecast dated bugs.
 *
 * @param horizons in days
 * @param extraModels ids of models to fit and show beside the usual ones
 */
public record ForecastOptions(
        TimePause timePause,
        ReleaseRule rule,
        double hoursPerDay,
        List<Integer> horizons,
        List<String> extraModels,
        ShipPolicy policy,
        ShipQuestion question,
        ForecastBy forecastBy) {
    public static final ForecastOptions DEFAULT =
            new ForecastOptions(TimePause.DEFAULT, ReleaseRule.DEFAULT, 8, List.of(28, 91), List.of());

    public ForecastOptions {
        horizons = List.copyOf(horizons);
        extraModels = List.copyOf(extraModels);
    }

    /** With the default criteria for shipping. */
    public ForecastOptions(
            TimePause timePause,
            ReleaseRule rule,
            double hoursPerDay,
            List<Integer> horizons,
            List<String> extraModels) {
        this(timePause, rule, hoursPerDay, horizons, extraModels, ShipPolicy.DEFAULT, ShipQuestion.NONE);
    }

    /** By the blend. */
    public ForecastOptions(
            TimePause timePause,
            ReleaseRule rule,
            double hoursPerDay,
            List<Integer> horizons,
            List<String> extraModels,
            ShipPolicy policy,
            ShipQuestion question) {
        this(timePause, rule, hoursPerDay, horizons, extraModels, policy, question, ForecastBy.BLEND);
    }

    public ForecastOptions asking(ShipQuestion other) {
        return new ForecastOptions(timePause, rule, hoursPerDay, horizons, extraModels, policy, other, forecastBy);
    }
}
