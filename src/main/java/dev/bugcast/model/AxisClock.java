package dev.bugcast.model;

/** The axis that a curve runs on, at each row of a series. Most curves take the series' own; some bend it by their parameters. */
@FunctionalInterface
public interface AxisClock {
    /** Never falls. Callers must not change the array. */
    double[] readings(double[] p);
}
