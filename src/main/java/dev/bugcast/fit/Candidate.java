package dev.bugcast.fit;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;

/** A point of a search and its cost. The array is never changed. */
@SuppressWarnings("ArrayRecordComponent") // Searches make thousands of these, and none is compared or shared.
record Candidate(double[] point, double cost) {
    /** Stands for a cost that is infinite or undefined, so that comparisons stay meaningful. */
    static final double IMPOSSIBLE = 1e300;

    static final Comparator<Candidate> CHEAPEST = Comparator.comparingDouble(Candidate::cost);

    static Candidate at(double[] point, ToDoubleFunction<double[]> cost) {
        double value = cost.applyAsDouble(point);
        return new Candidate(point, Double.isFinite(value) ? Math.min(value, IMPOSSIBLE) : IMPOSSIBLE);
    }

    boolean isPossible() {
        return cost < IMPOSSIBLE;
    }

    Candidate orCheaper(Candidate other) {
        return other.cost < cost ? other : this;
    }

    double[] with(int axis, double coordinate) {
        double[] moved = point.clone();
        moved[axis] = coordinate;
        return moved;
    }
}
