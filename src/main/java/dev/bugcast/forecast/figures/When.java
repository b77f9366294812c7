package dev.bugcast.forecast.figures;

import org.jspecify.annotations.Nullable;

/** When a rule will be met, as three quantiles. One that lies too far ahead to be seen is null. */
public record When<T>(
        @Nullable T p10, @Nullable T p50, @Nullable T p90) {}
