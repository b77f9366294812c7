package dev.bugcast.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExponentialTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.01, 1, 30, 709})
    void agreesWithTheJdkToTwoUnitsOfTheLastPlace(double reach) {
        assertThat(new Random(1)
                        .doubles(100_000, -reach, reach)
                        .map(x -> Math.abs(Exponential.exp(x) - StrictMath.exp(x)) / Math.ulp(StrictMath.exp(x)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.0, 710, -740, -746, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void isExactAtZeroAndAtTheEnds(double x) {
        assertThat(Double.valueOf(Exponential.exp(x))).isEqualTo(Double.valueOf(StrictMath.exp(x)));
    }
}
