package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Covariates;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Covariates shifted and scaled to a root mean square of 1, so that their units do not affect the search. Only the
 * fitted rows determine the shift and the scale.
 */
final class ScaledCovariates {
    /**
     * A covariate whose mean is more than this many standard deviations from zero is measured from its minimum. The
     * baseline hazard at zero could otherwise be too small for the search to reach.
     */
    private static final double FAR_FROM_ZERO = 10;

    /**
     * The collinearity tolerance: the relative residual norm below which a column is a linear function of earlier ones.
     */
    private static final double COLLINEAR_BELOW = 1e-4;

    private final List<String> names;
    private final int rows;
    private final double[] origins;
    private final double[] sizes;
    private final double[][] scaled;

    ScaledCovariates(Covariates covariates, int rows) {
        this.names = covariates.names();
        this.rows = rows;
        origins = new double[names.size()];
        sizes = new double[names.size()];
        scaled = new double[names.size()][];
        int k = 0;
        for (List<Double> column : covariates.columns().values()) {
            double[] values = column.stream().mapToDouble(x -> x).toArray();
            DescriptiveStatistics fitted = new DescriptiveStatistics(Arrays.copyOf(values, rows));
            double origin =
                    Math.abs(fitted.getMean()) > FAR_FROM_ZERO * fitted.getStandardDeviation() ? fitted.getMin() : 0;
            double size = sqrt(Arrays.stream(values, 0, rows)
                            .map(x -> (x - origin) * (x - origin))
                            .sum()
                    / rows);
            origins[k] = origin;
            sizes[k] = size;
            scaled[k++] = Arrays.stream(values).map(x -> (x - origin) / size).toArray();
        }
    }

    /** The scaled value: (x − origin) / size. */
    double value(int covariate, int row) {
        return scaled[covariate][row];
    }

    /** The root mean square, from its origin. */
    double size(int covariate) {
        return sizes[covariate];
    }

    /** Names a covariate whose effect the data cannot show. */
    Optional<String> objection() {
        List<RealVector> directions = new ArrayList<>();
        for (int k = 0; k < scaled.length; k++) {
            if (Arrays.stream(scaled[k], 0, rows).distinct().count() < 2 || !(sizes[k] > 0)) {
                return Optional.of(names.get(k) + " is the same in every interval");
            }
            RealVector own = new ArrayRealVector(scaled[k], 0, rows)
                    .mapSubtract(StatUtils.mean(scaled[k], 0, rows))
                    .unitVector();
            for (RealVector direction : directions) {
                own = own.subtract(own.projection(direction));
            }
            if (own.getNorm() < COLLINEAR_BELOW) {
                return Optional.of(names.get(k) + " follows from " + String.join(" and ", names.subList(0, k))
                        + ", so their effects cannot be told apart");
            }
            directions.add(own);
        }
        return Optional.empty();
    }

    Stream<String> notes() {
        return IntStream.range(0, origins.length)
                .filter(k -> origins[k] != 0)
                .mapToObj(k -> names.get(k) + " varies little for its size, so it is measured from its lowest value, "
                        + BigDecimal.valueOf(origins[k]).stripTrailingZeros().toPlainString() + ".");
    }
}
