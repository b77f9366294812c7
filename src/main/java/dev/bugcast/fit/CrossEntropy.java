package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.sqrt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/**
 * Global search by the cross-entropy method (Kroese, Porotsky and Rubinstein, 2006): draw points from a normal
 * distribution, move the distribution to the best of them, and repeat. It only has to find the basin of the global
 * minimum, which {@link LocalSearch} then refines.
 */
final class CrossEntropy {
    private static final int DRAWS_PER_AXIS = 20;
    private static final int ELITE_ONE_IN = 6;
    private static final int MOST_ROUNDS = 12;

    /** The weight of the old standard deviation in each round's new one, which prevents premature convergence. */
    private static final double SMOOTHING = 0.3;

    private CrossEntropy() {}

    static Candidate minimise(ToDoubleFunction<double[]> cost, Space space, Random random) {
        int axes = space.size();
        double[] mean = space.usualLow();
        double[] spread = space.usualHigh();
        for (int axis = 0; axis < axes; axis++) {
            spread[axis] = (spread[axis] - mean[axis]) / 2;
            mean[axis] += spread[axis];
        }
        Candidate best = Candidate.at(mean.clone(), cost);
        for (int round = 0; round < Math.min(MOST_ROUNDS, 2 * axes); round++) {
            List<Candidate> draws = new ArrayList<>();
            for (int i = 0; i < DRAWS_PER_AXIS * axes; i++) {
                double[] point = new double[axes];
                Arrays.setAll(point, axis -> mean[axis] + spread[axis] * random.nextGaussian());
                draws.add(Candidate.at(space.clamp(point), cost));
            }
            draws.sort(Candidate.CHEAPEST);
            best = best.orCheaper(draws.get(0));
            moveTo(draws.subList(0, draws.size() / ELITE_ONE_IN), mean, spread);
        }
        return best;
    }

    private static void moveTo(List<Candidate> elite, double[] mean, double[] spread) {
        for (int axis = 0; axis < mean.length; axis++) {
            double sum = 0;
            double squares = 0;
            for (Candidate candidate : elite) {
                sum += candidate.point()[axis];
                squares += candidate.point()[axis] * candidate.point()[axis];
            }
            mean[axis] = sum / elite.size();
            double variance = Math.max(0, squares / elite.size() - mean[axis] * mean[axis]);
            spread[axis] = SMOOTHING * spread[axis] + (1 - SMOOTHING) * sqrt(variance);
        }
    }
}
