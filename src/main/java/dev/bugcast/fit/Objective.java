package dev.bugcast.fit;

/** How badly a curve with given shape parameters explains a series. */
interface Objective {
    /** The cost at the level that suits this shape best. */
    double cost(double[] p);

    /** The cost at the level that gives this expected total. */
    double cost(double[] p, double total);

    double bestLevel(double[] p);
}
