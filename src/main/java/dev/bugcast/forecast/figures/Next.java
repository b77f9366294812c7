package dev.bugcast.forecast.figures;

import org.jspecify.annotations.Nullable;

/**
 * The bugs that will be filed within a horizon, in days or in units of a series' axis.
 *
 * @param open those that are open at its end; null where the data do not say what is resolved
 */
public record Next(double horizon, Range bugs, @Nullable Range open) {}
