package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A curve with its parameters set. */
final class FittedCurve implements Estimate.Projection {
    private final GrowthCurve curve;
    private final double[] p;
    private final double level;
    private final Series data;
    private final double[] readings;
    private final double unit;

    FittedCurve(GrowthCurve curve, double[] p, double level, Series data) {
        this.curve = curve;
        this.p = p;
        this.level = level;
        this.data = data;
        this.readings = curve.clock(data).readings(p);
        this.unit = readings[readings.length - 1];
    }

    List<GrowthCurve.Named> describe() {
        return curve.describe(level, p, unit);
    }

    @Override
    public double[] cumulative(Series longer) {
        DoubleUnaryOperator shares = curve.shares(p);
        return Arrays.stream(curve.clock(longer).readings(p))
                .map(reading -> level * shares.applyAsDouble(reading / unit))
                .toArray();
    }

    @Override
    public Estimate.Next next(Series longer) {
        if (!curve.isCountingProcess()) {
            return new Estimate.Next(Double.NaN, Double.NaN);
        }
        double to = curve.clock(longer).readings(p)[readings.length] / unit;
        double step = longer.end() - data.end();
        double reached = curve.share(1, p);
        // In the tail, subtracting two shares would lose all precision.
        double more =
                reached > curve.limit(p) / 2 ? curve.rest(1, p) - curve.rest(to, p) : curve.share(to, p) - reached;
        return new Estimate.Next(
                level * more, log(level * (step > 0 ? (to - 1) / step : clockSpeed())) + curve.logRate(to, p));
    }

    @Override
    public double rateAtEnd() {
        return curve.isCountingProcess() ? level * exp(curve.logRate(1, p)) * clockSpeed() : Double.NaN;
    }

    @Override
    public double hazardOver(double stretch) {
        return curve.isCountingProcess()
                ? level * (curve.share(1 + stretch * clockSpeed(), p) - curve.share(1, p))
                : Double.NaN;
    }

    /** Notes for the user on a curve that is no counting process; none for any other. */
    List<String> flaws() {
        if (curve.isCountingProcess()) {
            return List.of();
        }
        double[] values = cumulative(data);
        List<String> flaws =
                new ArrayList<>(List.of("This formula is no distribution function, so it forecasts nothing."));
        if (Arrays.stream(values).anyMatch(value -> value < 0) || curve.share(0, p) < 0) {
            flaws.add("The fitted curve goes negative.");
        }
        if (IntStream.range(1, values.length).anyMatch(i -> values[i] < values[i - 1])) {
            flaws.add("The fitted curve falls, which cumulative bugs cannot.");
        }
        return flaws;
    }

    /** The scaled clock's gain per unit of the axis, over the last step that had any effort. */
    private double clockSpeed() {
        for (int i = readings.length - 2; i >= 0; i--) {
            double gap = data.end() - data.rows().get(i).effort();
            if (gap > 0) {
                return (1 - readings[i] / unit) / gap;
            }
        }
        return 1 / data.end();
    }
}
