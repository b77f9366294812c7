package dev.bugcast.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;

/** Descends to the bottom of one valley with the Nelder-Mead simplex. Whole-number axes stay where they are. */
record LocalSearch(ToDoubleFunction<double[]> cost, Space space) {
    /** The simplex has settled when its costs agree to this share. That puts parameters within about five digits. */
    static final double FINE = 1e-11;

    /** Enough to tell two valleys apart, or to place the end of an interval. */
    static final double ROUGH = 1e-5;

    private static final int MOST_STEPS_PER_AXIS = 150;

    /** The first step, as a share of an axis's usual span. */
    private static final double FIRST_STEP = 0.1;

    private static final int NO_AXIS = -1;

    Candidate from(double[] start, double tolerance) {
        return holding(NO_AXIS, start, tolerance);
    }

    /** Moves every axis but one. */
    Candidate holding(int held, double[] start, double tolerance) {
        int[] moving = IntStream.range(0, space.size())
                .filter(axis -> axis != held && !space.isWhole(axis))
                .toArray();
        if (moving.length == 0) {
            return Candidate.at(start, cost);
        }
        MultivariateFunction fenced = moved -> fencedCost(merge(start, moving, moved));
        Comparator<PointValuePair> cheapest = Comparator.comparingDouble(PointValuePair::getValue);
        NelderMeadSimplex simplex = new NelderMeadSimplex(firstSteps(start, moving));
        simplex.build(Arrays.stream(moving).mapToDouble(axis -> start[axis]).toArray());
        simplex.evaluate(fenced, cheapest);
        // Two corners can cost the same on either side of a valley, so one settled step proves nothing.
        for (int step = 0, settled = 0; step < MOST_STEPS_PER_AXIS * moving.length && settled < 2; step++) {
            simplex.iterate(fenced, cheapest);
            double best = simplex.getPoint(0).getValue();
            settled = simplex.getPoint(moving.length).getValue() - best <= tolerance * (1 + Math.abs(best))
                    ? settled + 1
                    : 0;
        }
        return Candidate.at(space.clamp(merge(start, moving, simplex.getPoint(0).getPointRef())), cost);
    }

    /** Outside the box the cost rises with the distance, so that the simplex comes back without collapsing on the wall. */
    private double fencedCost(double[] point) {
        double[] inside = space.clamp(point);
        double outside = 0;
        for (int axis = 0; axis < point.length; axis++) {
            outside += (point[axis] - inside[axis]) * (point[axis] - inside[axis]);
        }
        double value = Candidate.at(inside, cost).cost();
        return value + outside * (1 + Math.abs(value));
    }

    private double[] firstSteps(double[] start, int[] moving) {
        double[] low = space.usualLow();
        double[] high = space.usualHigh();
        return Arrays.stream(moving)
                .mapToDouble(axis -> {
                    double step = FIRST_STEP * (high[axis] - low[axis]);
                    return start[axis] + step > space.high(axis) ? -step : step;
                })
                .toArray();
    }

    private static double[] merge(double[] start, int[] moving, double[] moved) {
        double[] point = start.clone();
        for (int i = 0; i < moving.length; i++) {
            point[moving[i]] = moved[i];
        }
        return point;
    }
}
