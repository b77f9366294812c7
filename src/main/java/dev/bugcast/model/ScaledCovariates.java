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

/** Covariates in a form that a search can move through, whatever their units. Only the rows that are fitted set that form. */
final class ScaledCovariates {
    /** Past this many standard deviations from zero, the hazard at zero may be too small for any search to reach. */
    private static final double FAR_FROM_ZERO = 10;

    /** A column follows from others when they leave this share of its spread unexplained, which allows for rounding. */
    private static final double FOLLOWS = 1e-4;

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

    /** From the covariate's origin, over its size. */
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
            if (own.getNorm() < FOLLOWS) {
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
