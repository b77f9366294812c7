package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;

/** A bug passes k stages of equal rate b. Two give the delayed S-shape, m(x) = N(1 − (1 + bx) e^(−bx)). */
record Erlang(String id, IncompleteGamma stages) implements GrowthCurve {
    Erlang(String id, int stages) {
        this(id, new IncompleteGamma(stages));
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate());
    }

    @Override
    public double share(double u, double[] p) {
        return stages.lower(p[0] * u);
    }

    @Override
    public double rest(double u, double[] p) {
        return stages.upper(p[0] * u);
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0]) + stages.logDensity(p[0] * u);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / unit));
    }
}
