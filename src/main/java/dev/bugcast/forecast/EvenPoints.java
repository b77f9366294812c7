package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.sqrt;

import org.apache.commons.math3.special.Erf;

/**
 * Halton points: numbers that fill the unit cube evenly. They stand in for random draws, so a forecast needs no seed, is
 * the same on every machine, and moves smoothly from one night to the next.
 */
final class EvenPoints {
    private static final int[] BASES = {2, 3, 5, 7, 11, 13};

    private EvenPoints() {}

    /** Strictly between 0 and 1. */
    static double uniform(int index, int dimension) {
        int base = BASES[dimension];
        double value = 0;
        double place = 1;
        for (int rest = index + 1; rest > 0; rest /= base) {
            place /= base;
            value += place * (rest % base);
        }
        return value;
    }

    static double normal(int index, int dimension) {
        return sqrt(2) * Erf.erfInv(2 * uniform(index, dimension) - 1);
    }
}
