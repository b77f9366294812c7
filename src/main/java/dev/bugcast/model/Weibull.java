package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.pow;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** m(x) = N(1 − e^(−b x^c)). The bug rate first rises when c is above 1. */
record Weibull(String id) implements GrowthCurve {

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(Parameter.rate(), Parameter.shape());
    }

    @Override
    public double share(double u, double[] p) {
        return -expm1(-p[0] * pow(u, p[1]));
    }

    /** Uses exp and log, which take half the time of {@code pow} and lose only the last digit. */
    @Override
    public DoubleUnaryOperator shares(double[] p) {
        return u -> -expm1(-p[0] * exp(p[1] * log(u)));
    }

    @Override
    public double rest(double u, double[] p) {
        return exp(-p[0] * pow(u, p[1]));
    }

    @Override
    public double logRate(double u, double[] p) {
        return log(p[0] * p[1]) + (p[1] - 1) * log(u) - p[0] * pow(u, p[1]);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(new Named("N", level), new Named("b", p[0] / pow(unit, p[1])), new Named("c", p[1]));
    }
}
