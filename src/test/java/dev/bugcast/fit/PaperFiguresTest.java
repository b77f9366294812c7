package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Series;
import dev.bugcast.model.Curves;
import dev.bugcast.model.GivenValues;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' figures, or the right ones, computed with SciPy, where a paper is wrong. */
class PaperFiguresTest {
    private static Fit fit(String id, Series data, Method method) {
        return (Fit) Fitter.BASIC.fit(id, data, method);
    }

    @ParameterizedTest
    @CsvSource({"5400,20.027,0.0012253,3.28e-5", "3200,20.600,0.0011051,6.63e-4"})
    void bluvbandTableOne(double until, double total, double b, double rate) {
        Fit fit = fit("goel-okumoto", Fixtures.bluvband(until), Method.MLE);

        assertThat(fit.total()).isCloseTo(total, within(0.001));
        assertThat(fit.parameters().get("b")).isCloseTo(b, within(1e-7));
        assertThat(1 / fit.reliability().instantaneousMtbf()).isCloseTo(rate, within(rate / 500));
        assertThat(AdvancedGoel.of(Fixtures.bluvband(until)).orElseThrow().rateAt(until))
                .isCloseTo(rate, within(rate / 500));
    }

    @Test
    void criticalEffortComesFromARefitAndIsNotThePrinted4880() {
        AdvancedGoel model = AdvancedGoel.of(Fixtures.bluvband(3200)).orElseThrow();
        Map<String, Double> frozen =
                fit("goel-okumoto", Fixtures.bluvband(3200), Method.MLE).parameters();

        assertThat(model.criticalEffort(5e-5)).isCloseTo(5073.7, within(0.05));
        assertThat(model.rateAt(4880)).isGreaterThan(6e-5);
        assertThat(Math.log(frozen.get("N") * frozen.get("b") / 5e-5) / frozen.get("b"))
                .isCloseTo(5538.7, within(0.1));
    }

    @Test
    void yooGompertz() {
        Fit fit = fit("gompertz", Fixtures.shared("exact-yoo"), Method.MLE);

        assertThat(fit.parameters().get("a")).isCloseTo(219.9, within(0.2));
        assertThat(fit.parameters().get("beta")).isCloseTo(0.0683, within(0.0001));
        assertThat(fit.statistics().mse()).isCloseTo(1.746, within(0.001));
        assertThat(fit.statistics().r2()).isCloseTo(0.978, within(0.001));
        assertThat(fit.total()).isNull();
    }

    @Test
    void yooPowerLaw() {
        Fit fit = fit("power-law", Fixtures.shared("exact-yoo"), Method.MLE);

        assertThat(fit.parameters().get("a")).isCloseTo(16.03, within(0.01));
        assertThat(fit.parameters().get("beta")).isCloseTo(0.998, within(0.001));
        assertThat(fit.statistics().logLikelihood()).isCloseTo(53.2, within(0.01));
    }

    @Test
    void yoosPrintedPowerLawIsNoMaximum() {
        Series data = Fixtures.shared("exact-yoo");
        Likelihood likelihood = Likelihood.of(Curves.byId("power-law"), data);
        double expected = 2.525 * Math.pow(data.end(), 3.9422);

        // The printed a and β happen to expect all 30 bugs, so the best level for that β is the paper's own.
        assertThat(expected).isCloseTo(30, within(0.1));
        assertThat(likelihood.constant() - likelihood.cost(new double[] {3.9422}))
                .isCloseTo(5.9, within(0.05));
    }

    @Test
    void yooMusaOkumotoHasNoFiniteMaximumAndTheDataNoTrend() {
        Series data = Fixtures.shared("exact-yoo");
        Fit fit = fit("musa-okumoto", data, Method.MLE);

        assertThat(fit.converged()).isFalse();
        assertThat(fit.parameters()).containsEntry("a", null).containsEntry("beta", 0.0);
        assertThat(fit.statistics().logLikelihood()).isCloseTo(30 * Math.log(30 / data.end()) - 30, within(1e-4));
        assertThat(LaplaceTrend.of(data).orElseThrow().factor()).isCloseTo(-0.116, within(0.001));
        assertThat(LaplaceTrend.of(data).orElseThrow().reading()).isEqualTo("no trend");
    }

    @Test
    void groupedLaplaceFactorMatchesTheTextbookFormula() {
        // Counts 10, 6, 3, 1: (Σ(i−1)n − (k−1)/2 Σn) / √((k²−1)/12 Σn) = (15 − 30) / 5.
        assertThat(LaplaceTrend.of(Fixtures.grouped(10, 16, 19, 20))
                        .orElseThrow()
                        .factor())
                .isCloseTo(-3, within(1e-9));
    }

    @Test
    void missionReliabilityIsTheChanceOfNoBug() {
        Fit fit = (Fit)
                new Fitter(GivenValues.DEFAULT, 500.0, false).fit("goel-okumoto", Fixtures.bluvband(3200), Method.MLE);

        double expectedBugs = 20.6 * (Math.exp(-0.0011051 * 3200) - Math.exp(-0.0011051 * 3700));
        assertThat(fit.reliability().missionReliability()).isCloseTo(Math.exp(-expectedBugs), within(1e-4));
        assertThat(fit.reliability().cumulativeMtbf()).isCloseTo(160, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.3,0.656", "0.5,0.811", "0.7,0.928"})
    void alTurkEquationThirteenOnNtds(double gamma, double r2) {
        Fitter fitter = new Fitter(new GivenValues(gamma, 1 - gamma, null, 0.95), null, false);

        Fit fit = (Fit) fitter.fit("learning-log-logistic", Fixtures.ntds(34), null);

        assertThat(fit.statistics().r2()).isCloseTo(r2, within(0.001));
        assertThat(fit.total()).isNull();
        assertThat(fit.notes()).anyMatch(note -> note.contains("negative") || note.contains("falls"));
    }

    @Test
    void learningIsOhbaUnderOtherNames() {
        Map<String, Double> ohba = fit("ohba", Fixtures.ofbiz(), Method.MLE).parameters();
        Map<String, Double> learning =
                fit("learning", Fixtures.ofbiz(), Method.MLE).parameters();

        assertThat(learning.get("eta") + learning.get("gamma")).isCloseTo(ohba.get("b"), within(1e-9));
        assertThat(learning.get("gamma") / learning.get("eta")).isCloseTo(ohba.get("C"), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"tandem-3,12,5.372", "tandem-4,19,1.717"})
    void shrivastavaErlangDividedByRows(String name, int rows, double mse) {
        assertThat(fit("2d-erlang", Fixtures.shared(name), Method.LEAST_SQUARES)
                                .statistics()
                                .sse()
                        / rows)
                .isCloseTo(mse, within(0.002));
    }

    @Test
    void advancedOhbaMovesTandemsTotal() {
        assertThat(fit("ohba", Fixtures.shared("tandem-1"), Method.LEAST_SQUARES)
                        .total())
                .isCloseTo(134, within(1.0));
        assertThat(fit("advanced-ohba", Fixtures.shared("tandem-1"), Method.LEAST_SQUARES)
                        .total())
                .isCloseTo(669, within(5.0));
    }

    @Test
    void kiruthigaGrowthRate() {
        Fit fit = fit("growth-rate", Fixtures.ofbiz(), null);

        assertThat(fit.parameters().get("b")).isCloseTo(0.91583, within(1e-5));
        assertThat(fit.parameters().get("theta")).isCloseTo(0.126733, within(1e-6));
        assertThat(fit.parameters().get("next")).isCloseTo(558.03, within(0.01));
        assertThat(fit.notes()).contains("Fuzzy reliability grade: low (0.93), medium (0.07).");
    }

    @Test
    void kiruthigaAutoregressive() {
        Map<String, Double> parameters =
                fit("autoregressive", Fixtures.ofbiz(), null).parameters();

        assertThat(Stream.of("b1", "b2", "b3", "b4")
                        .mapToDouble(parameters::get)
                        .toArray())
                .containsExactly(new double[] {-1.5739, 0.5084, 0.2038, -0.2234}, within(1e-4));
    }

    @Test
    void jelinskiMorandaOnTheFirst26NtdsBugs() {
        Fit fit = fit("jelinski-moranda", Fixtures.ntds(26), Method.MLE);

        assertThat(fit.total()).isCloseTo(31.2, within(0.05));
        assertThat(fit.parameters().get("phi")).isCloseTo(0.00685, within(1e-5));
    }
}
