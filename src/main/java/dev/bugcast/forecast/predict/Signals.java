package dev.bugcast.forecast.predict;

import java.util.Arrays;

/** A value for each {@link Signal}. */
@SuppressWarnings("EnumOrdinal") // An array by ordinal keeps replays and learning fast, and none is ever stored.
public final class Signals {
    private static final int COUNT = Signal.values().length;

    private final double[] values = new double[COUNT];

    public double get(Signal signal) {
        return values[signal.ordinal()];
    }

    public Signals copy() {
        return toward(this, 0);
    }

    /** Linear interpolation: {@code this + share * (other - this)}. */
    Signals toward(Signals other, double share) {
        Signals moved = new Signals();
        Arrays.setAll(moved.values, i -> values[i] + share * (other.values[i] - values[i]));
        return moved;
    }

    public void set(Signal signal, double value) {
        values[signal.ordinal()] = value;
    }
}
