package dev.bugcast.fit;

import dev.bugcast.model.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a cost over a {@link Space}, and tells whether the optimum lies at infinity. An open bound stands for zero
 * or infinity; a closed one is a value that the parameter can take.
 */
record Search(ToDoubleFunction<double[]> cost, Space space, LocalSearch local) {
    /**
     * The relative difference below which costs are equal. Rounding at extreme parameter values is about this large.
     */
    private static final double SAME_COST = 1e-7;

    /** The distance, in search coordinates, within which a closed bound itself is tried. */
    private static final double NEAR_BOUND = 0.02;

    /** The step back from an open bound, in search coordinates, that shows which parameters are still changing. */
    private static final double STEP_BACK = 0.5;

    /** Any fixed seed does: the same data must give the same fit. */
    private static final long SEED = 1;

    private static final int GRID_POINTS = 3;

    /** @param approach for an optimum at infinity, the best point a step before {@code best} on the way there */
    record Optimum(Candidate best, @Nullable Candidate approach) {}

    Search(ToDoubleFunction<double[]> cost, Space space) {
        this(cost, space, new LocalSearch(cost, space));
    }

    /**
     * Searches from a grid, for a cost with one local minimum. The cost may also fall toward both ends of an axis, so
     * an optimum at one bound is compared with the opposite bound.
     */
    Optimum fromGrid() {
        Optimum found = refine(bestOfGrid());
        Candidate best = found.best();
        for (int axis = 0; axis < space.size() && found.approach() != null; axis++) {
            boolean low = best.point()[axis] == space.low(axis);
            if (low || best.point()[axis] == space.high(axis)) {
                Candidate opposite = local.holding(
                        axis, best.with(axis, low ? space.high(axis) : space.low(axis)), LocalSearch.ROUGH);
                if (!isNoWorse(best, opposite)) {
                    return refine(opposite);
                }
            }
        }
        return found;
    }

    /** Searches globally, for a cost that may have several local minima. */
    Optimum byCrossEntropy() {
        Candidate found =
                local.from(CrossEntropy.minimise(cost, space, new Random(SEED)).point(), LocalSearch.ROUGH);
        // With its extra parameters at mid-range a curve reduces to a simpler model, which must never fit better.
        Candidate plain = local.from(bestOfGrid().point(), LocalSearch.ROUGH);
        return refine(tryWholeNumbers(found.orCheaper(plain)));
    }

    /** The best point of a grid over the first two axes, a curve's rate and shape. The others are at mid-range. */
    private Candidate bestOfGrid() {
        double[] low = space.usualLow();
        double[] high = space.usualHigh();
        List<Candidate> grid = new ArrayList<>();
        for (int cell = 0; cell < (space.size() == 1 ? GRID_POINTS : GRID_POINTS * GRID_POINTS); cell++) {
            double[] point = new double[space.size()];
            for (int axis = 0; axis < point.length; axis++) {
                int index = axis == 0 ? cell % GRID_POINTS : cell / GRID_POINTS;
                point[axis] = low[axis] + (high[axis] - low[axis]) * (axis < 2 ? index / (GRID_POINTS - 1.0) : 0.5);
            }
            grid.add(Candidate.at(point, cost));
        }
        return Collections.min(grid, Candidate.CHEAPEST);
    }

    private Candidate tryWholeNumbers(Candidate start) {
        Candidate best = start;
        for (int axis = 0; axis < space.size(); axis++) {
            for (int value = (int) space.low(axis); space.isWhole(axis) && value <= space.high(axis); value++) {
                best = best.orCheaper(local.from(start.with(axis, value), LocalSearch.ROUGH));
            }
        }
        return best;
    }

    /** Refines a point to full precision, and tests whether the cost keeps falling toward an open bound. */
    private Optimum refine(Candidate start) {
        Candidate best = local.from(start.point(), LocalSearch.FINE);
        if (space.size() > 2) {
            // In more dimensions a simplex can degenerate and stall, so restart it once.
            best = local.from(best.point(), LocalSearch.FINE);
        }
        best = snapToClosedBounds(best);
        double[] usualLow = space.usualLow();
        double[] usualHigh = space.usualHigh();
        for (int axis = 0; axis < space.size() && best.isPossible(); axis++) {
            boolean below =
                    best.point()[axis] < usualLow[axis] && space.parameter(axis).openBelow();
            boolean above = best.point()[axis] > usualHigh[axis]
                    && space.parameter(axis).openAbove();
            if (below || above) {
                double bound = below ? space.low(axis) : space.high(axis);
                Candidate limit = local.holding(axis, best.with(axis, bound), LocalSearch.FINE);
                if (isNoWorse(limit, best)) {
                    double before = bound + (below ? STEP_BACK : -STEP_BACK);
                    return new Optimum(
                            snapToClosedBounds(limit),
                            snapToClosedBounds(local.holding(axis, limit.with(axis, before), LocalSearch.FINE)));
                }
            }
        }
        return new Optimum(best, null);
    }

    /** Moves a point onto a nearby closed bound if that is no worse, so that an optimum such as C = 0 is exact. */
    private Candidate snapToClosedBounds(Candidate start) {
        Candidate best = start;
        for (int axis = 0; axis < space.size(); axis++) {
            Parameter parameter = space.parameter(axis);
            boolean low = !parameter.openBelow() && best.point()[axis] - space.low(axis) < NEAR_BOUND;
            boolean high = !parameter.openAbove() && space.high(axis) - best.point()[axis] < NEAR_BOUND;
            if (low || high) {
                Candidate onBound = Candidate.at(best.with(axis, low ? space.low(axis) : space.high(axis)), cost);
                best = isNoWorse(onBound, best) ? onBound : best;
            }
        }
        return best;
    }

    private static boolean isNoWorse(Candidate one, Candidate other) {
        return one.cost() <= other.cost() + SAME_COST * (1 + Math.abs(other.cost()));
    }
}
