package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve.Named;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Another curve, run on τ = time^α · effort^(1−α) with α from 0 to 1 (Shrivastava and Sharma, equation 3). α is
 * the last parameter.
 */
record TwoDimensional(String id, GrowthCurve curve) implements GrowthCurve {
    @Override
    public Optional<String> objection(Series data) {
        return data.axes() == Series.Axes.BOTH
                ? Optional.empty()
                : Optional.of("needs both a time and an effort column");
    }

    @Override
    public List<Parameter> parameters(Series data) {
        List<Parameter> all = new ArrayList<>(curve.parameters(data));
        all.add(Parameter.between(Parameter.Scale.LINEAR, 0, 1));
        return all;
    }

    @Override
    public AxisClock clock(Series data) {
        double[] logTime =
                data.rows().stream().mapToDouble(row -> log(row.time())).toArray();
        double[] logEffort =
                data.rows().stream().mapToDouble(row -> log(row.effort())).toArray();
        return p -> {
            double alpha = p[p.length - 1];
            double[] resources = new double[logTime.length];
            for (int i = 0; i < resources.length; i++) {
                boolean started = Double.isFinite(logTime[i] + logEffort[i]);
                resources[i] = started ? exp(alpha * logTime[i] + (1 - alpha) * logEffort[i]) : 0;
            }
            return resources;
        };
    }

    @Override
    public double share(double u, double[] p) {
        return curve.share(u, p);
    }

    @Override
    public DoubleUnaryOperator shares(double[] p) {
        return curve.shares(p);
    }

    @Override
    public double rest(double u, double[] p) {
        return curve.rest(u, p);
    }

    @Override
    public double logRate(double u, double[] p) {
        return curve.logRate(u, p);
    }

    @Override
    public List<Named> describe(double level, double[] p, double unit) {
        List<Named> all = new ArrayList<>(curve.describe(level, p, unit));
        all.add(new Named("alpha", p[p.length - 1]));
        return all;
    }
}
