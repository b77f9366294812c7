package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JudgingTest {
    private static Prequential judge(String id, Series data) {
        return Prequential.of(Fitter.BASIC, (Fit) Fitter.BASIC.fit(id, data, null), data, Covariates.NONE)
                .orElseThrow();
    }

    /** The power law's estimates have a closed form, so each prediction can be worked out by hand. */
    @Test
    void theLikelihoodAndTheDistanceAreThoseOfTheTextbook() {
        Series data = Fixtures.ntds(26);
        double[] times = data.rows().stream().mapToDouble(Series.Row::effort).toArray();
        double likelihood = 0;
        double[] u = new double[13];
        for (int n = 13; n < 26; n++) {
            double end = times[n - 1];
            double beta = n
                    / Arrays.stream(times, 0, n)
                            .map(time -> Math.log(end / time))
                            .sum();
            double expected = n * (Math.pow(times[n] / end, beta) - 1);
            likelihood += Math.log(n * beta * Math.pow(times[n] / end, beta) / times[n]) - expected;
            u[n - 13] = 1 - Math.exp(-expected);
        }

        Prequential judged = judge("power-law", data);

        assertThat(judged.firstRow()).isEqualTo(14);
        assertThat(judged.total()).isCloseTo(likelihood, within(1e-3));
        assertThat(judged.kolmogorov())
                .isCloseTo(
                        new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new UniformRealDistribution(), u),
                        within(1e-4));
    }

    @Test
    void onCountsTheTrueModelPredictsBestAndFollowsTheDiagonal() {
        Series data = Fixtures.simulated(x -> 2000 * (1 - (1 + x / 20) * Math.exp(-x / 20)), 80, 3);

        Prequential right = judge("delayed-s", data);
        Prequential wrong = judge("power-law", data);

        assertThat(right.total()).isGreaterThan(wrong.total() + 50);
        // The 5% point for 40 predictions is 0.21.
        assertThat(right.kolmogorov()).isLessThan(0.21);
        assertThat(wrong.uPlot().get(10)).as("it expects too many bugs").isGreaterThan(0.8);
        assertThat(Prequential.of(
                        Fitter.BASIC, (Fit) Fitter.BASIC.fit("growth-rate", data, null), data, Covariates.NONE))
                .isEmpty();
    }

    /** Musa's table for risks of 0.1 and a ratio of 2, in multiples of the target's mean gap. */
    @Test
    void theBoundariesAreMusas() {
        Demonstration test = new Demonstration(0.5, 2, 0.1, 0.1);

        assertThat(test.acceptFrom(0) * 0.5).isCloseTo(2.20, within(0.005));
        assertThat(test.rejectUntil(16) * 0.5).isCloseTo(8.89, within(0.005));
        assertThat(Stream.of(Fixtures.exact(1, 2, 20), Fixtures.exact(1, 2, 3), Fixtures.exact(0.1, 0.2, 0.3, 0.4))
                        .map(data -> test.of(data).verdict()))
                .containsExactly(
                        Demonstration.Region.ACCEPT, Demonstration.Region.CONTINUE, Demonstration.Region.REJECT);
    }

    @ParameterizedTest
    @CsvSource({"1, REJECT, 0.05", "3, ACCEPT, 0.2"})
    void eachRiskIsKeptOnSimulatedTests(double rate, Demonstration.Region mistake, double risk) {
        Demonstration test = new Demonstration(1, 3, 0.05, 0.2);
        Random random = new Random(1);

        long mistakes = Stream.generate(() -> Fixtures.exact(DoubleStream.iterate(
                                -Math.log(random.nextDouble()) / rate,
                                time -> time - Math.log(random.nextDouble()) / rate)
                        .limit(60)
                        .toArray()))
                .limit(2000)
                .filter(data -> test.of(data).first() == mistake)
                .count();

        assertThat(mistakes / 2000.0).isBetween(risk / 3, risk + 2 * Math.sqrt(risk / 2000));
    }
}
