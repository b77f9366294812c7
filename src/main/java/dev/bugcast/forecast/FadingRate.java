package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

/** rate(t) = start × e^(−t / life). A longer tail did not lower the loss: doubt about the life already gives one. */
record FadingRate(double start, double life) implements Course {
    @Override
    public double expectedBy(double time) {
        return start * life * -expm1(-time / life);
    }

    @Override
    public double timeOf(double expected) {
        return expected >= start * life ? Double.POSITIVE_INFINITY : -life * log1p(-expected / (start * life));
    }

    @Override
    public double timeOfRate(double rate) {
        return Math.max(0, life * log(start / rate));
    }
}
