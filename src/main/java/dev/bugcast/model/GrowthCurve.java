package dev.bugcast.model;

import dev.bugcast.effort.Series;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Expected cumulative bugs, as m = level × share(u). The level has a closed form under both methods of fitting, so
 * only the shape's parameters {@code p} are searched. {@code u} is the clock, scaled to be 1 where observation ends.
 */
public interface GrowthCurve {
    String id();

    /** The rate and the shape come first, since the search's starting grid varies only those two. */
    List<Parameter> parameters(Series data);

    double share(double u, double[] p);

    /**
     * {@link #share} for one set of parameters. A fit calls this for every row, so a curve may work its constants out
     * first.
     */
    default DoubleUnaryOperator shares(double[] p) {
        return u -> share(u, p);
    }

    /** The logarithm of the derivative of {@link #share}. */
    double logRate(double u, double[] p);

    /**
     * The parameters under the names and in the units of the model's formula. The total must be named N.
     *
     * @param unit the clock's reading where observation ends
     */
    List<Named> describe(double level, double[] p, double unit);

    /** The share at infinity, which is infinite for a model with no total. */
    default double limit(double[] p) {
        return 1;
    }

    /**
     * {@code limit - share}. A curve computes it directly where it can, since the difference rounds to zero in the
     * tail.
     */
    default double rest(double u, double[] p) {
        return limit(p) - share(u, p);
    }

    default AxisClock clock(Series data) {
        double[] axis = data.rows().stream().mapToDouble(Series.Row::effort).toArray();
        return p -> axis;
    }

    /** Why the curve cannot be fitted to this series, if it cannot. */
    default Optional<String> objection(Series data) {
        return Optional.empty();
    }

    /** Whether the curve starts at zero and never falls. Without that it has no likelihood and forecasts nothing. */
    default boolean isCountingProcess() {
        return true;
    }

    /** A parameter as users see it. */
    record Named(String name, double value) {}
}
