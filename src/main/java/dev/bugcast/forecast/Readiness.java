package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.When;
import dev.bugcast.forecast.predict.Horizon;
import dev.bugcast.forecast.predict.Quantiles;
import java.time.LocalDate;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What remains, and when the release rule will be met. Each figure is null with too few bugs, and where a model that
 * is asked alone sees no end.
 *
 * @param remaining by the blend, the bugs that will be filed in the next 730 days
 * @param effort the person-days of testing until {@code date}, at the team's recent pace; null also where no effort can
 *     be measured
 * @param chance that the rule is met already; null unless it goes by the blend
 * @param settles whether the date is the day that the version settles, which nobody should wait for before shipping
 */
public record Readiness(
        ForecastBy by,
        Status status,
        ReleaseRule rule,
        @Nullable Range remaining,
        @Nullable When<LocalDate> date,
        @Nullable When<Long> effort,
        @Nullable Double chance,
        boolean settles) {

    /**
     * The effort left: {@code ceil(testing days * pace)} at each quantile, and null where the wait is beyond the
     * horizon. Null as a whole with no pace.
     */
    static @Nullable When<Long> personDays(Quantiles waits, Quantiles testing, double pace) {
        BiFunction<Double, Double, @Nullable Long> effort =
                (wait, days) -> wait > Horizon.REMAINING_DAYS ? null : Long.valueOf((long) Math.ceil(days * pace));
        return pace == 0
                ? null
                : new When<>(
                        effort.apply(waits.p10(), testing.p10()),
                        effort.apply(waits.p50(), testing.p50()),
                        effort.apply(waits.p90(), testing.p90()));
    }
}
