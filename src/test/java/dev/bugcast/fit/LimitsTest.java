package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import dev.bugcast.model.Curves;
import dev.bugcast.model.GivenValues;
import dev.bugcast.model.GrowthCurve;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A curve holds the simpler ones that it tends to, so it can fit no worse than they do, and cannot rule out what they
 * allow.
 */
class LimitsTest {
    private static final Fitter CHECKED = new Fitter(GivenValues.DEFAULT, null, true);

    /** Simulated, with a rate that falls slowly, stays flat or rises, as counts and as exact times. */
    private static final List<Series> HARD =
            IntStream.range(0, 24).mapToObj(LimitsTest::sample).toList();

    private static Series sample(int seed) {
        DoubleUnaryOperator mean = List.<DoubleUnaryOperator>of(
                        x -> 40 * Math.log1p(x / 4),
                        x -> 90 * -Math.expm1(-x / 12),
                        x -> 2 * x,
                        x -> 12 * Math.expm1(x / 14))
                .get(seed % 4);
        if (seed % 8 < 4) {
            return Fixtures.simulated(mean, 20, seed);
        }
        Random random = new Random(seed);
        return Fixtures.exact(DoubleStream.generate(() -> random.nextDouble() * mean.applyAsDouble(20))
                .limit(30)
                .map(bugs -> new BrentSolver().solve(200, x -> mean.applyAsDouble(x) - bugs, 0, 20))
                .sorted()
                .toArray());
    }

    static List<String> models() {
        return Curves.all(GivenValues.DEFAULT).stream()
                .filter(curve -> curve.isCountingProcess()
                        && curve.objection(HARD.get(0)).isEmpty())
                .map(GrowthCurve::id)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "pareto, musa-okumoto",
        "pareto, goel-okumoto",
        "truncated-normal, gompertz",
        "truncated-normal, goel-okumoto",
        "truncated-gumbel-max, gompertz",
        "truncated-gumbel-max, goel-okumoto",
        "truncated-gumbel-min, gompertz",
        "truncated-gumbel-min, goel-okumoto",
        "ohba, gompertz",
        "ohba, goel-okumoto",
        "log-normal, power-law",
        "log-gumbel-max, power-law",
        "log-logistic, power-law",
        "weibull, power-law",
        "gamma, power-law"
    })
    void aCurveFitsNoWorseThanItsLimitAndAnEndlessOneThatIsNearLeavesTheIntervalOpen(String id, String limitId) {
        for (Series data : HARD) {
            Fit fit = (Fit) CHECKED.fit(id, data, Method.MLE);
            Fit limit = (Fit) Fitter.BASIC.fit(limitId, data, Method.MLE);
            double lead = fit.statistics().logLikelihood() - limit.statistics().logLikelihood();

            assertThat(lead).as("sample %d", HARD.indexOf(data)).isGreaterThan(-0.02);
            // 1.92 bounds the interval. The slowest curves are still short of their limit at the farthest total that is
            // tried.
            if (lead < 1 && !limit.parameters().containsKey("N") && fit.checks().total() != null) {
                assertThat(fit.checks().total().high())
                        .as("sample %d", HARD.indexOf(data))
                        .isNull();
            }
        }
    }

    /** A search that climbs on rounding ends where the curve has no digits left. */
    @ParameterizedTest
    @MethodSource("models")
    void theFittedCurveEndsAtTheBugsFoundAndHasARate(String id) {
        for (Series data : HARD) {
            Fit fit = (Fit) Fitter.BASIC.fit(id, data, Method.MLE);

            assertThat(fit.fitted())
                    .as("sample %d", HARD.indexOf(data))
                    .last(DOUBLE)
                    .isCloseTo(data.found(), within(1e-6));
            assertThat(fit.reliability().instantaneousMtbf()).isPositive();
            assertThat(fit.total() == null && fit.parameters().containsKey("N") && fit.converged())
                    .isFalse();
        }
    }
}
