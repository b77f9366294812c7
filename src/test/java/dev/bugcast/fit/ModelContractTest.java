package dev.bugcast.fit;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import dev.bugcast.model.GivenValues;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every model promises, under every method that applies to it. */
class ModelContractTest {
    private static final Fitter CHECKED = new Fitter(GivenValues.DEFAULT, null, true);
    private static final Series GROWTH =
            withEffort(Fixtures.simulated(x -> 300 * (1 - (1 + x / 5) * Math.exp(-x / 5)), 24, 3), 1, 1);

    static Stream<Arguments> models() {
        return CHECKED.ids().stream()
                .flatMap(id -> Stream.of(Method.values()).map(method -> Arguments.of(id, method)))
                .filter(pair -> pair.get()[1] == Method.LEAST_SQUARES
                        || !Set.of("growth-rate", "autoregressive", "learning-log-logistic")
                                .contains(pair.get()[0]));
    }

    private static Series withEffort(Series data, double timeUnit, double effortUnit) {
        return new Series(
                data.rows().stream()
                        .map(row -> new Series.Row(
                                row.time() * timeUnit, effortUnit * Math.pow(row.time(), 1.2), row.bugs()))
                        .toList(),
                Series.Axes.BOTH,
                data.exactTimes());
    }

    @ParameterizedTest
    @MethodSource("models")
    void fitsGroupedCountsAndExactTimesTheSameWayEveryTime(String id, Method method) {
        for (Series data : List.of(GROWTH, withEffort(Fixtures.ntds(34), 1, 1))) {
            FitResult outcome = CHECKED.fit(id, data, method);

            assertThat(outcome).isInstanceOf(Fit.class).isEqualTo(CHECKED.fit(id, data, method));
            assertThat(outcome.toString()).doesNotContain("NaN", "Infinity");
            assertThat(((Fit) outcome).checks().holdoutRmse()).isNotNegative();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aChangeOfUnitLeavesTheTotal(String id, Method method) {
        Fit plain = (Fit) Fitter.BASIC.fit(id, GROWTH, method);
        Fit scaled = (Fit) Fitter.BASIC.fit(id, withEffort(GROWTH, 1e-3, 3600), method);

        assertThat(scaled.statistics().sse())
                .isCloseTo(plain.statistics().sse(), within(plain.statistics().sse() * 1e-3));
        assertThat(requireNonNullElse(scaled.total(), -1.0))
                .isCloseTo(requireNonNullElse(plain.total(), -1.0), within(0.3));
    }

    @ParameterizedTest
    @MethodSource("models")
    void oddDataGivesAResultOrAReason(String id, Method method) {
        Series noEffort =
                new Series(List.of(new Series.Row(1, 0, 3), new Series.Row(2, 0, 9)), Series.Axes.BOTH, false);
        List<Series> odd = List.of(
                Fixtures.exact(5),
                Fixtures.exact(5, 5, 5, 5, 5, 5, 5),
                Fixtures.exact(0, 0, 1, 1, 2, 3, 5, 9, 9, 20),
                Fixtures.grouped(0, 0, 0),
                Fixtures.grouped(9, 9, 9, 9, 9, 9, 9, 9, 9, 9),
                Fixtures.grouped(0, 0, 0, 0, 0, 0, 0, 0, 0, 50),
                Fixtures.grouped(4e13, 7e13, 9e13, 10e13, 10.5e13, 10.7e13, 10.8e13));

        for (Series data : Stream.concat(Stream.of(noEffort), odd.stream().map(series -> withEffort(series, 1, 1)))
                .toList()) {
            assertThat(CHECKED.fit(id, data, method).toString()).as("%s", data).doesNotContain("NaN", "Infinity");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"goel-okumoto", "ohba", "advanced-ohba", "weibull", "gamma", "log-logistic"})
    void aStraightLineIsALimitWithNoTotal(String id) {
        for (Method method : Method.values()) {
            Fit fit = (Fit) Fitter.BASIC.fit(id, Fixtures.grouped(10, 20, 30, 40, 50, 60, 70, 80, 90, 100), method);

            assertThat(fit.converged()).isFalse();
            assertThat(fit.total()).isNull();
            assertThat(fit.statistics().sse()).isCloseTo(0, within(1e-3));
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void makesUpNoTotalWhereTheRateNeverFalls(String id, Method method) {
        for (double power : new double[] {1, 2}) {
            double[] bugs = IntStream.rangeClosed(1, 20)
                    .mapToDouble(x -> 10 * Math.pow(x, power))
                    .toArray();
            Series data = Fixtures.grouped(bugs);

            if (Fitter.BASIC.fit(id, data, method) instanceof Fit fit) {
                // An S-shape can have a true optimum on such data. It must then say what its total rests on.
                assertThat(fit.total() == null || fit.notes().contains(Fitter.NO_SLOW_DOWN))
                        .as("bugs ~ x^%s", power)
                        .isTrue();
                assertThat(fit.total() == null || fit.total() < 1000 * data.found())
                        .isTrue();
            }
        }
    }
}
