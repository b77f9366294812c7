package dev.bugcast.forecast.predict;

import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.When;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Equally likely values, some of which may be infinite. */
public final class Quantiles {
    private final double[] sorted;

    public Quantiles(double... values) {
        sorted = values.clone();
        Arrays.sort(sorted);
    }

    /** Of the futures whose index is below {@code futures}. */
    public static Quantiles of(int futures, IntToDoubleFunction value) {
        return new Quantiles(IntStream.range(0, futures).mapToDouble(value).toArray());
    }

    public double p10() {
        return at(0.1);
    }

    public double p50() {
        return at(0.5);
    }

    public double p90() {
        return at(0.9);
    }

    /** To two decimals. */
    public double chanceAtMost(double value) {
        return Precision.round(
                (double) Arrays.stream(sorted).filter(each -> each <= value).count() / sorted.length, 2);
    }

    /** The three quantiles, converted; one beyond {@code limit} is null. */
    public <T> When<T> when(double limit, DoubleFunction<T> convert) {
        DoubleFunction<@Nullable T> seen = value -> value > limit ? null : convert.apply(value);
        return new When<>(seen.apply(p10()), seen.apply(p50()), seen.apply(p90()));
    }

    /** For values that are days from today. */
    public When<LocalDate> dates(LocalDate today) {
        return when(Horizon.REMAINING_DAYS, days -> today.plusDays((long) Math.ceil(days)));
    }

    /** For values that are whole numbers. */
    public Range range() {
        return new Range((long) p10(), (long) p50(), (long) p90());
    }

    private double at(double share) {
        return sorted[(int) (share * sorted.length)];
    }
}
