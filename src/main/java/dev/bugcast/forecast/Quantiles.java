package dev.bugcast.forecast;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Equally likely values, some of which may be infinite. */
final class Quantiles {
    private final double[] sorted;

    Quantiles(double... values) {
        sorted = values.clone();
        Arrays.sort(sorted);
    }

    double p10() {
        return at(0.1);
    }

    double p50() {
        return at(0.5);
    }

    double p90() {
        return at(0.9);
    }

    double shareAtMost(double value) {
        return (double) Arrays.stream(sorted).filter(each -> each <= value).count() / sorted.length;
    }

    /** The three quantiles, converted; one beyond {@code sight} is null. */
    <T> When<T> when(double sight, DoubleFunction<T> convert) {
        DoubleFunction<@Nullable T> seen = value -> value > sight ? null : convert.apply(value);
        return new When<>(seen.apply(p10()), seen.apply(p50()), seen.apply(p90()));
    }

    private double at(double share) {
        return sorted[(int) (share * sorted.length)];
    }
}
