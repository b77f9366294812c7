package dev.bugcast.forecast.internal.predictive;

import dev.bugcast.forecast.internal.predictive.signals.Signals;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

    /** These weights for open projects, and {@code own} for closed teams wherever it has one for the same part and signal. */
    public Weights withClosedTeams(Weights own) {
        Predicate<Weight> replaced = weight ->
                own.all.stream().anyMatch(other -> other.part() == weight.part() && other.signal() == weight.signal());
        return new Weights(Stream.concat(
                        all.stream()
                                .filter(weight -> weight.team() != Weight.Team.CLOSED || !replaced.test(weight))
                                .map(weight -> replaced.test(weight) ? weight.of(Weight.Team.OPEN) : weight),
                        own.all.stream().map(weight -> weight.of(Weight.Team.CLOSED)))
                .toList());
    }
}
