package dev.bugcast.forecast.figures;

import org.jspecify.annotations.Nullable;

/**
 * The advanced Goel model's answer: in person-hours for dated bugs, and in units of the axis for a series.
 *
 * @param rate bugs per unit of effort now; null when there is nothing to fit
 * @param criticalEffort the cumulative effort at which testing may stop, if no more bugs turn up; null when unknown
 */
public record RareBugs(
        @Nullable Double rate, double targetRate, @Nullable Double criticalEffort) {
    public boolean mayStop() {
        return rate != null && rate <= targetRate;
    }
}
