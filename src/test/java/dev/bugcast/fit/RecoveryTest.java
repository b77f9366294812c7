package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import dev.bugcast.model.GivenValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits on simulated data whose truth is known. */
class RecoveryTest {
    @Property(seed = "3", tries = 25)
    void ohbaParametersAreRecovered(
            @ForAll @DoubleRange(min = 0.15, max = 0.4) double b,
            @ForAll @DoubleRange(min = 1, max = 20) double c,
            @ForAll Method method,
            @ForAll long seed) {
        Series data = Fixtures.simulated(x -> 1e5 * (1 - Math.exp(-b * x)) / (1 + c * Math.exp(-b * x)), 40, seed);

        Map<String, Double> found = ((Fit) Fitter.BASIC.fit("ohba", data, method)).parameters();

        assertThat(found.get("N")).isCloseTo(1e5, within(2e3));
        assertThat(found.get("b")).isCloseTo(b, within(b * 0.05));
        assertThat(found.get("C")).isCloseTo(c, within(c * 0.15));
    }

    @Test
    void advancedOhbaRecoversItsExponentsAndWindow() {
        Random random = new Random(4);
        double[] rates = random.doubles(40, 5, 60).toArray();
        List<Series.Row> rows = new ArrayList<>();
        double effort = 0;
        double modified = 0;
        for (int i = 0; i < rates.length; i++) {
            double mean = i == 0
                    ? rates[0]
                    : Arrays.stream(rates, Math.max(0, i - 3), i).average().orElseThrow();
            modified += rates[i] * Math.pow(i == 0 ? rates[0] : effort, 0.3) * Math.pow(mean, 0.5);
            effort += rates[i];
            rows.add(new Series.Row(i + 1, effort, Math.rint(1e5 * (1 - Math.exp(-6e-5 * modified)))));
        }

        Map<String, Double> found = ((Fit) Fitter.BASIC.fit(
                        "advanced-ohba", new Series(rows, Series.Axes.BOTH, false), Method.LEAST_SQUARES))
                .parameters();

        assertThat(found.get("M")).isEqualTo(3);
        assertThat(found.get("f")).isCloseTo(0.3, within(0.01));
        assertThat(found.get("p")).isCloseTo(0.5, within(0.01));
        assertThat(found.get("N")).isCloseTo(1e5, within(200.0));
    }

    @Test
    void multiStageFindsWhereNewCodeArrivedOrTakesItAsGiven() {
        Series data = Fixtures.simulated(
                x -> 4000 * (1 - Math.exp(-0.2 * Math.min(x, 18))) + 3000 * (1 - Math.exp(-0.15 * Math.max(0, x - 18))),
                40,
                5);

        Fit estimated = (Fit) Fitter.BASIC.fit("multi-stage", data, Method.MLE);
        Fit given = (Fit) new Fitter(new GivenValues(0.5, 0.5, 18.0, 0.95), null, false)
                .fit("multi-stage", data, Method.LEAST_SQUARES);

        assertThat(estimated.parameters().get("s")).isCloseTo(18, within(0.3));
        assertThat(estimated.total()).isCloseTo(6890, within(250.0));
        assertThat(given.parameters().get("b2")).isCloseTo(0.15, within(0.015));
    }

    /** 200 runs put a true 95% within 91% to 99%, with more than two standard errors to spare. */
    @ParameterizedTest
    @CsvSource({"goel-okumoto,1,MLE", "weibull,1.5,MLE", "goel-okumoto,1,LEAST_SQUARES"})
    void theIntervalHoldsTheTrueTotalNineteenTimesInTwenty(String id, double shape, Method method) {
        Fitter fitter = new Fitter(GivenValues.DEFAULT, null, true);

        long held = IntStream.range(0, 200)
                .mapToObj(seed -> Fixtures.simulated(x -> 150 * (1 - Math.exp(-Math.pow(x / 12, shape))), 25, seed))
                .map(data -> ((Fit) fitter.fit(id, data, method)).checks().total())
                .filter(interval -> interval != null
                        && interval.low() <= 150
                        && (interval.high() == null || interval.high() >= 150))
                .count();

        System.out.println(id + " " + method + ": the interval held in " + held + " of 200 simulated runs");
        assertThat(held).isBetween(182L, 198L);
    }

    @Test
    void aReleaseInheritsWhatTheOneBeforeLeft() {
        Series first = Fixtures.grouped(IntStream.rangeClosed(1, 10)
                .mapToDouble(x -> Math.rint(1e4 * (1 - Math.exp(-0.1 * x))))
                .toArray());
        Series second = Fixtures.grouped(IntStream.rangeClosed(1, 10)
                .mapToDouble(x -> Math.rint(9e3 * (1 - Math.exp(-0.2 * x))))
                .toArray());
        Series tiny = Fixtures.grouped(50, 75, 88, 94, 97, 99);

        List<SuccessiveReleases.Part> parts =
                SuccessiveReleases.fit(Fitter.BASIC, "goel-okumoto", List.of(first, second, tiny), Method.MLE);

        assertThat(parts.get(0).inheritedBugs()).isZero();
        assertThat(parts.get(1).inheritedBugs()).isCloseTo(1e4 * Math.exp(-1), within(10.0));
        assertThat(parts.get(1).ownBugs()).isCloseTo(9e3 - 1e4 * Math.exp(-1), within(15.0));
        assertThat(parts.get(2).ownBugs()).isCloseTo(0, within(1e-6));
        assertThat(((Fit) parts.get(2).outcome()).total()).isCloseTo(9e3 * Math.exp(-2), within(10.0));
    }
}
