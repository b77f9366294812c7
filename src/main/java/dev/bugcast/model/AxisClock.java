package dev.bugcast.model;

/**
 * The "clock": the axis on which a curve is evaluated. For most curves it is the series' effort; some transform that by
 * their parameters.
 */
@FunctionalInterface
public interface AxisClock {
    /** The clock's value at each row, in non-decreasing order. Callers must not change the array. */
    double[] readings(double[] p);
}
