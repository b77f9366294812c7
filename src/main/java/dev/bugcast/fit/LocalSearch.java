package dev.bugcast.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;

/** Finds a local minimum with the Nelder-Mead simplex. Integer parameters are held fixed. */
record LocalSearch(ToDoubleFunction<double[]> cost, Space space) {
    /** The relative tolerance on the simplex's costs for a final fit. It gives parameters to about five digits. */
    static final double FINE = 1e-11;

    /** A relative tolerance that is enough to compare two local minima. */
    static final double ROUGH = 1e-5;

    private static final int MOST_STEPS_PER_AXIS = 150;

    /** The first step, as a share of an axis's usual span. */
    private static final double FIRST_STEP = 0.1;

    private static final int NO_AXIS = -1;

    Candidate from(double[] start, double tolerance) {
        return holding(NO_AXIS, start, tolerance);
    }

    /** Minimises over every axis except {@code held}. */
    Candidate holding(int held, double[] start, double tolerance) {
        int[] moving = IntStream.range(0, space.size())
                .filter(axis -> axis != held && !space.isWhole(axis))
                .toArray();
        if (moving.length == 0) {
            return Candidate.at(start, cost);
        }
        MultivariateFunction penalised = moved -> penalisedCost(merge(start, moving, moved));
        Comparator<PointValuePair> cheapest = Comparator.comparingDouble(PointValuePair::getValue);
        NelderMeadSimplex simplex = new NelderMeadSimplex(firstSteps(start, moving));
        simplex.build(Arrays.stream(moving).mapToDouble(axis -> start[axis]).toArray());
        simplex.evaluate(penalised, cheapest);
        // Vertices on either side of a minimum can have equal costs, so convergence must hold twice in a row.
        for (int step = 0, convergedSteps = 0;
                step < MOST_STEPS_PER_AXIS * moving.length && convergedSteps < 2;
                step++) {
            simplex.iterate(penalised, cheapest);
            double best = simplex.getPoint(0).getValue();
            double worst = simplex.getPoint(moving.length).getValue();
            convergedSteps = worst - best <= tolerance * (1 + Math.abs(best)) ? convergedSteps + 1 : 0;
        }
        return Candidate.at(space.clamp(merge(start, moving, simplex.getPoint(0).getPointRef())), cost);
    }

    /** The cost with a quadratic penalty outside the bounds. Plain clamping would collapse the simplex on a bound. */
    private double penalisedCost(double[] point) {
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
