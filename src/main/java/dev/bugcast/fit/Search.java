package dev.bugcast.fit;

import dev.bugcast.model.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest point of a space, and whether it lies at infinity. */
record Search(ToDoubleFunction<double[]> cost, Space space, LocalSearch local) {
    /** Costs that agree to this share are the same: rounding in the curves' far corners is about this large. */
    private static final double SAME_COST = 1e-7;

    /** How near a wall a point must be for the wall itself to be tried. */
    private static final double NEAR_WALL = 0.02;

    /** The step back from an open wall that shows which parameters are still moving. */
    private static final double STEP_BACK = 0.5;

    /** Any fixed seed does: the same data must give the same fit. */
    private static final long SEED = 1;

    private static final int GRID_POINTS = 3;

    /** @param approach for an optimum at infinity, the best point a step before {@code best} on the way there */
    record Optimum(Candidate best, @Nullable Candidate approach) {}

    Search(ToDoubleFunction<double[]> cost, Space space) {
        this(cost, space, new LocalSearch(cost, space));
    }

    /** For a surface with one valley. That may fall away towards both its ends, so one end is held against the other. */
    Optimum fromGrid() {
        Optimum found = settle(bestOfGrid());
        Candidate best = found.best();
        for (int axis = 0; axis < space.size() && found.approach() != null; axis++) {
            boolean low = best.point()[axis] == space.low(axis);
            if (low || best.point()[axis] == space.high(axis)) {
                Candidate opposite = local.holding(
                        axis, best.with(axis, low ? space.high(axis) : space.low(axis)), LocalSearch.ROUGH);
                if (!isNoWorse(best, opposite)) {
                    return settle(opposite);
                }
            }
        }
        return found;
    }

    /** For a surface that may have several. */
    Optimum byCrossEntropy() {
        Candidate found =
                local.from(CrossEntropy.minimise(cost, space, new Random(SEED)).point(), LocalSearch.ROUGH);
        // With its other parameters at their middle a curve is its simpler form, which must never fit better.
        Candidate plain = local.from(bestOfGrid().point(), LocalSearch.ROUGH);
        return settle(tryWholeNumbers(found.orCheaper(plain)));
    }

    /** The first two axes are a curve's rate and shape. */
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

    private Optimum settle(Candidate start) {
        Candidate best = local.from(start.point(), LocalSearch.FINE);
        if (space.size() > 2) {
            // A simplex of many corners can flatten and stall. A fresh one goes on.
            best = local.from(best.point(), LocalSearch.FINE);
        }
        best = ontoClosedWalls(best);
        double[] usualLow = space.usualLow();
        double[] usualHigh = space.usualHigh();
        for (int axis = 0; axis < space.size() && best.isPossible(); axis++) {
            boolean below =
                    best.point()[axis] < usualLow[axis] && space.parameter(axis).openBelow();
            boolean above = best.point()[axis] > usualHigh[axis]
                    && space.parameter(axis).openAbove();
            if (below || above) {
                double wall = below ? space.low(axis) : space.high(axis);
                Candidate limit = local.holding(axis, best.with(axis, wall), LocalSearch.FINE);
                if (isNoWorse(limit, best)) {
                    double before = wall + (below ? STEP_BACK : -STEP_BACK);
                    return new Optimum(
                            ontoClosedWalls(limit),
                            ontoClosedWalls(local.holding(axis, limit.with(axis, before), LocalSearch.FINE)));
                }
            }
        }
        return new Optimum(best, null);
    }

    /** An optimum such as C = 0 is reported as exactly that. */
    private Candidate ontoClosedWalls(Candidate start) {
        Candidate best = start;
        for (int axis = 0; axis < space.size(); axis++) {
            Parameter parameter = space.parameter(axis);
            boolean low = !parameter.openBelow() && best.point()[axis] - space.low(axis) < NEAR_WALL;
            boolean high = !parameter.openAbove() && space.high(axis) - best.point()[axis] < NEAR_WALL;
            if (low || high) {
                Candidate onWall = Candidate.at(best.with(axis, low ? space.low(axis) : space.high(axis)), cost);
                best = isNoWorse(onWall, best) ? onWall : best;
            }
        }
        return best;
    }

    private static boolean isNoWorse(Candidate one, Candidate other) {
        return one.cost() <= other.cost() + SAME_COST * (1 + Math.abs(other.cost()));
    }
}
