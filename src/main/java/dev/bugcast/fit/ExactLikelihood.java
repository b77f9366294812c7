package dev.bugcast.fit;

import static org.apache.commons.math3.util.FastMath.log;

import dev.bugcast.effort.Series;
import dev.bugcast.model.GrowthCurve;
import java.util.Arrays;
import java.util.List;

/** The likelihood where each bug's exact time is known. The bug-free period after the last counts as censoring. */
final class ExactLikelihood extends Likelihood {
    private final double end;
    private final double[] axis;
    private final double[] counts;

    /** For each row, the row that ends the latest step along the axis. A curve's clock is linear within a step. */
    private final int[] step;

    ExactLikelihood(GrowthCurve curve, Series data) {
        super(curve, data);
        List<Series.Row> rows = data.rows();
        axis = rows.stream().mapToDouble(row -> row.effort() / data.end()).toArray();
        counts = new double[axis.length];
        step = new int[axis.length];
        int latest = (int) Arrays.stream(axis).filter(x -> x == 0).count();
        for (int i = 0; i < axis.length; i++) {
            counts[i] = rows.get(i).bugs() - (i == 0 ? 0 : rows.get(i - 1).bugs());
            latest = i > latest && axis[i] > axis[i - 1] ? i : latest;
            step[i] = latest;
        }
        end = data.end();
    }

    @Override
    public double cost(double[] p) {
        double[] readings = clock.readings(p);
        double unit = readings[readings.length - 1];
        double cost = found * log(curve.share(1, p));
        for (int i = 0; i < axis.length; i++) {
            if (counts[i] > 0) {
                int last = step[i];
                double slope = (readings[last] - (last == 0 ? 0 : readings[last - 1]))
                        / unit
                        / (axis[last] - (last == 0 ? 0 : axis[last - 1]));
                // At zero a rate can be zero or infinite, so a bug there moves halfway into the first step.
                double u = (axis[i] == 0 ? readings[last] / 2 : readings[i]) / unit;
                cost -= counts[i] * (curve.logRate(u, p) + log(slope));
            }
        }
        return cost;
    }

    @Override
    double constant() {
        return found * (log(found / end) - 1);
    }

    @Override
    double dispersion(double[] p, int parameters) {
        return 1;
    }
}
