package dev.bugcast.fit;

import dev.bugcast.effort.Series;
import dev.bugcast.model.AxisClock;
import dev.bugcast.model.GrowthCurve;
import java.util.function.DoubleUnaryOperator;

/** The sum of squared differences between cumulative bugs and the curve. */
final class SquaredError implements Objective {
    private final GrowthCurve curve;
    private final AxisClock clock;
    private final double[] bugs;

    SquaredError(GrowthCurve curve, Series data) {
        this.curve = curve;
        this.clock = curve.clock(data);
        this.bugs = data.rows().stream().mapToDouble(Series.Row::bugs).toArray();
    }

    @Override
    public double cost(double[] p) {
        double[] shares = shares(p);
        return sum(shares, level(shares));
    }

    @Override
    public double cost(double[] p, double total) {
        return sum(shares(p), total / curve.limit(p));
    }

    @Override
    public double bestLevel(double[] p) {
        return level(shares(p));
    }

    private double[] shares(double[] p) {
        double[] readings = clock.readings(p);
        double unit = readings[readings.length - 1];
        DoubleUnaryOperator share = curve.shares(p);
        double[] shares = new double[readings.length];
        for (int i = 0; i < shares.length; i++) {
            shares[i] =
                    i > 0 && readings[i] == readings[i - 1] ? shares[i - 1] : share.applyAsDouble(readings[i] / unit);
        }
        return shares;
    }

    private double level(double[] shares) {
        double products = 0;
        double squares = 0;
        for (int i = 0; i < shares.length; i++) {
            products += shares[i] * bugs[i];
            squares += shares[i] * shares[i];
        }
        return Math.max(0, products / squares);
    }

    private double sum(double[] shares, double level) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            double error = bugs[i] - level * shares[i];
            sum += error * error;
        }
        return sum;
    }
}
