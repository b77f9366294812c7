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
        TimePause timePause, ReleaseRule rule, double hoursPerDay, List<Integer> horizons, List<String> extraModels) {
    public static final ForecastOptions DEFAULT =
            new ForecastOptions(TimePause.DEFAULT, ReleaseRule.DEFAULT, 8, List.of(28, 91), List.of());

    public ForecastOptions {
        horizons = List.copyOf(horizons);
        extraModels = List.copyOf(extraModels);
    }
}
