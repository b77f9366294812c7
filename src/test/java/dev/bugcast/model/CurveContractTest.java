package dev.bugcast.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CurveContractTest {
    static Stream<GrowthCurve> curves() {
        return Curves.all(GivenValues.DEFAULT).stream().filter(GrowthCurve::isCountingProcess);
    }

    @ParameterizedTest
    @MethodSource("curves")
    void theRateIsTheSlopeAndTheRestIsWhatIsLeft(GrowthCurve curve) {
        Random random = new Random(6);
        for (int i = 0; i < 50; i++) {
            double[] p = curve.parameters(Fixtures.ofbiz()).stream()
                    .mapToDouble(each -> each.usual().low()
                            + random.nextDouble()
                                    * (each.usual().high() - each.usual().low()))
                    .toArray();
            double u = 0.05 + random.nextDouble();

            double slope = (curve.share(u + 1e-6, p) - curve.share(u - 1e-6, p)) / 2e-6;

            assertThat(Math.exp(curve.logRate(u, p))).isCloseTo(slope, within(1e-5 * (1 + slope)));
            assertThat(curve.share(u, p) + curve.rest(u, p)).isCloseTo(curve.limit(p), within(1e-9));
        }
    }

    @Test
    void theNormalLagHalvesOnlyItsLastTerm() {
        // Shrivastava and Sharma's printed row 5 would give 0.593.
        assertThat(new NormalLag("normal").share(20, new double[] {0.1, 2, 0.5}))
                .isCloseTo(0.834, within(0.001));
    }

    @Test
    void theTwoRateCurveIsRowThreeOfTheTable() {
        double printed = 1 - (0.2 * Math.exp(-0.7 * 3) - 0.7 * Math.exp(-0.2 * 3)) / (0.2 - 0.7);

        assertThat(new TwoRate("two-rate").share(3, new double[] {0.2, 0.5})).isCloseTo(printed, within(1e-12));
        assertThat(new GammaLag("gamma").share(3, new double[] {0.2, 1, 0.5})).isCloseTo(printed, within(1e-12));
    }
}
