package dev.bugcast.forecast.predict;

import java.util.List;

/** Learned constants that turn signals into a sum for each {@link Part}. */
public record Weights(List<Weight> all) {
    private static final int PARTS = Part.values().length;

    /** By the parts' ordinals. */
    @SuppressWarnings("EnumOrdinal") // An array by ordinal keeps replays and learning fast.
    public double[] sums(Signals signals) {
        double[] sums = new double[PARTS];
        for (Weight weight : all) {
            sums[weight.part().ordinal()] += weight.value() * weight.input(signals);
        }
        return sums;
    }
}
