package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.AxisClock;
import dev.bugcast.model.GrowthCurve;

/**
 * The likelihood of a Poisson process whose mean is a curve. It splits into the total found, which is Poisson, and the
 * spread of those bugs over the axis, which depends on the shape alone.
 */
abstract sealed class Likelihood implements Objective permits GroupedLikelihood, ExactLikelihood {
    final GrowthCurve curve;
    final AxisClock clock;
    final double found;

    Likelihood(GrowthCurve curve, Series data) {
        this.curve = curve;
        this.clock = curve.clock(data);
        this.found = data.found();
    }

    static Likelihood of(GrowthCurve curve, Series data) {
        return data.exactTimes() ? new ExactLikelihood(curve, data) : new GroupedLikelihood(curve, data);
    }

    /** The log-likelihood is this, less the cost. It holds the terms that no parameter and no search needs. */
    abstract double constant();

    /** The overdispersion: Pearson's χ² over its degrees of freedom, and at least 1. */
    abstract double dispersion(double[] p, int parameters);

    @Override
    public final double cost(double[] p, double total) {
        double expected = total / curve.limit(p) * curve.share(1, p);
        return cost(p) + expected - found - found * log(expected / found);
    }

    @Override
    public final double bestLevel(double[] p) {
        return found / curve.share(1, p);
    }
}
