package dev.bugcast.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.GumbelDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The curves' own special functions, against Commons Math's. */
class DistributionsTest {
    @Property(seed = "1", tries = 500)
    void theIncompleteGammaFunctionKeepsItsDigitsInBothTails(
            @ForAll @DoubleRange(min = 0.01, max = 60) double shape,
            @ForAll @DoubleRange(min = -8, max = 6.5) double logX) {
        double x = Math.exp(logX);
        IncompleteGamma gamma = new IncompleteGamma(shape);

        assertThat(gamma.lower(x)).isCloseTo(Gamma.regularizedGammaP(shape, x), withinPercentage(1e-9));
        assertThat(gamma.upper(x)).isCloseTo(Gamma.regularizedGammaQ(shape, x), withinPercentage(1e-8));
    }

    /** The formulas as the manual gives them, at the parameters that the curve reports. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "pareto",
                "truncated-normal",
                "log-normal",
                "truncated-gumbel-max",
                "log-gumbel-max",
                "truncated-gumbel-min"
            })
    void theReportedParametersGiveTheCurve(String id) {
        GrowthCurve curve = Curves.byId(id);
        double[] p = {1.7, id.startsWith("truncated") ? -0.8 : 1.3};
        double first = curve.describe(1, p, 40).get(1).value();
        double second = curve.describe(1, p, 40).get(2).value();
        DoubleUnaryOperator below = switch (id.replaceFirst("truncated-|log-", "")) {
            case "pareto" -> x -> 1 - Math.pow(1 + x / second, -first);
            case "normal" -> new NormalDistribution(first, second)::cumulativeProbability;
            case "gumbel-max" -> new GumbelDistribution(first, second)::cumulativeProbability;
            default -> x -> 1 - Math.exp(-Math.exp((x - first) / second));
        };

        for (double x : new double[] {1, 13, 40, 90}) {
            double atZero = id.startsWith("truncated") ? below.applyAsDouble(0) : 0;
            assertThat(curve.share(x / 40, p) / curve.describe(1, p, 40).get(0).value())
                    .isCloseTo(
                            (below.applyAsDouble(id.startsWith("log") ? Math.log(x) : x) - atZero) / (1 - atZero),
                            within(1e-12));
        }
    }
}
