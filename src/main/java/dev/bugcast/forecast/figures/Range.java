package dev.bugcast.forecast.figures;

/** A number of bugs: the truth should fall below each figure 10%, 50% and 90% of the time. */
public record Range(long p10, long p50, long p90) {
    public boolean holds(long actual) {
        return p10 <= actual && actual <= p90;
    }
}
