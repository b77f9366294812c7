package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Goel-Okumoto up to the point s where new code arrived, and a second Goel-Okumoto curve on top from there (Kiruthiga
 * and Loganathan, section 2). The parameters are b1, b2, the second stage's share of the bugs found, and s; each rate
 * is scaled to its own stage's length.
 *
 * @param newCodeAt s on the series' axis, or null to estimate it
 */
record MultiStage(String id, @Nullable Double newCodeAt) implements GrowthCurve {
    /** An estimated stage is at least this share of the axis. A shorter one could wrap itself around a single bug. */
    private static final double SHORTEST_STAGE = 0.1;

    @Override
    public Optional<String> objection(Series data) {
        return newCodeAt == null || (newCodeAt > 0 && newCodeAt < data.end())
                ? Optional.empty()
                : Optional.of("new code must arrive after the start of the series and before its end");
    }

    @Override
    public List<Parameter> parameters(Series data) {
        return List.of(
                Parameter.rate(),
                Parameter.rate(),
                Parameter.between(Parameter.Scale.LINEAR, 0, 1),
                newCodeAt == null
                        ? Parameter.between(Parameter.Scale.LINEAR, SHORTEST_STAGE, 1 - SHORTEST_STAGE)
                        : Parameter.fixed(newCodeAt / data.end()));
    }

    @Override
    public double share(double u, double[] p) {
        return shares(p).applyAsDouble(u);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        double first = first(p);
        double second = second(p);
        return u -> u <= p[3]
                ? first * -expm1(-p[0] * u / p[3])
                : 1 - p[2] + second * -expm1(-p[1] * (u - p[3]) / (1 - p[3]));
    }

    @Override
    public double logRate(double u, double[] p) {
        return u <= p[3]
                ? log(first(p) * p[0] / p[3]) - p[0] * u / p[3]
                : log(second(p) * p[1] / (1 - p[3])) - p[1] * (u - p[3]) / (1 - p[3]);
    }

    @Override
    public double limit(double[] p) {
        return 1 - p[2] + second(p);
    }

    private static double first(double[] p) {
        return (1 - p[2]) / -expm1(-p[0]);
    }

    private static double second(double[] p) {
        return p[2] / -expm1(-p[1]);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        return List.of(
                new Named("N", level * limit(p)),
                new Named("N1", level * first(p)),
                new Named("b1", p[0] / (p[3] * unit)),
                new Named("N2", level * second(p)),
                new Named("b2", p[1] / ((1 - p[3]) * unit)),
                new Named("s", p[3] * unit));
    }
}
