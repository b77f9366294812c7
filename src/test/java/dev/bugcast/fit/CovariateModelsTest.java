package dev.bugcast.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bugcast.Fixtures;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CovariateModelsTest {
    private static final int ROWS = 24;
    private static final Random RANDOM = new Random(4);
    private static final List<Double> USEFUL =
            Stream.generate(() -> 10 * RANDOM.nextDouble()).limit(ROWS).toList();
    private static final List<Double> IDLE =
            Stream.generate(() -> 300 * RANDOM.nextDouble()).limit(ROWS).toList();
    private static final Covariates BOTH =
            new Covariates(new TreeMap<>(Map.of("idle", IDLE, "useful", USEFUL)), Map.of(), true);

    /** C-SFRAT's formulas, written out. */
    private static double hazard(String id, int i, Map<String, Double> p) {
        return switch (id) {
            case "cox-geometric" -> p.get("b");
            case "cox-negative-binomial" -> i * Math.pow(p.get("b"), 2) / (1 + p.get("b") * (i - 1));
            case "cox-discrete-weibull-2" -> 1 - Math.pow(p.get("b"), i * i - (i - 1) * (i - 1));
            case "cox-discrete-weibull-3" -> 1 - Math.exp(-p.get("c") * Math.pow(i, p.get("b")));
            case "cox-s" -> p.get("p") * (1 - Math.pow(p.get("pi"), i));
            case "cox-truncated-logistic" ->
                (1 - Math.exp(-1 / p.get("d"))) / (1 + Math.exp(-(i - p.get("c")) / p.get("d")));
            case "cox-ifr-sb" -> 1 - p.get("c") / i;
            default -> 1 - p.get("c") / ((i - 1) * p.get("alpha") + 1);
        };
    }

    /** A million bugs, so that rounding hides nothing. */
    private static Series expected(String id, Map<String, Double> p) {
        double[] found = new double[ROWS];
        double left = 1;
        for (int i = 0; i < ROWS; i++) {
            left *= Math.pow(1 - hazard(id, i + 1, p), Math.exp(p.get("beta:useful") * USEFUL.get(i)));
            found[i] = Math.rint(1e6 * (1 - left));
        }
        return Fixtures.grouped(found);
    }

    private static Map<String, Double> parameters(String text) {
        return Stream.of(text.split(" "))
                .map(pair -> pair.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1])));
    }

    @ParameterizedTest
    @CsvSource({
        "cox-geometric, b=0.03 beta:useful=0.2",
        "cox-negative-binomial, b=0.08 beta:useful=0.2",
        "cox-discrete-weibull-2, b=0.998 beta:useful=0.2",
        "cox-discrete-weibull-3, c=0.01 b=0.5 beta:useful=0.2",
        "cox-s, p=0.05 pi=0.7 beta:useful=0.2",
        "cox-truncated-logistic, d=9 c=6 beta:useful=0.1",
        "cox-ifr-sb, c=0.8 beta:useful=-0.6",
        "cox-ifr-generalized-sb, c=0.98 alpha=0.003 beta:useful=0.2"
    })
    void eachHazardGivesBackTheParametersThatMadeTheData(String id, String truth) {
        Map<String, Double> p = parameters(truth);

        Fit fit = (Fit) new CovariateModels(Fitter.BASIC, expected(id, p), BOTH.only(List.of("USEFUL")))
                .onAll(List.of(id), null)
                .get(0);

        assertThat(fit.total()).isCloseTo(1e6, withinPercentage(0.1));
        p.forEach(
                (name, value) -> assertThat(fit.parameters().get(name)).as(name).isCloseTo(value, withinPercentage(1)));
        assertThat(fit.statistics().aic())
                .isCloseTo(2 * (p.size() + 1) - 2 * fit.statistics().logLikelihood(), within(1e-9));
    }

    @Test
    void theSubsetThatExplainsTheCountsRanksFirstAndGetsTheBudget() {
        Series data = expected("cox-geometric", parameters("b=0.03 beta:useful=0.2"));
        CovariateModels models = new CovariateModels(Fitter.BASIC, data, BOTH);
        List<FitResult> ranked = models.onSubsets(List.of("cox-geometric"), null);

        Allocation allocation = models.allocate(15, ranked).orElseThrow();

        assertThat(ranked).hasSize(4);
        assertThat(allocation.model()).isEqualTo(ranked.get(0));
        assertThat(allocation.best().effort()).containsExactly(Map.entry("useful", 15.0));
        assertThat(allocation.best().expectedBugs())
                .isCloseTo((1e6 - data.found()) * (1 - Math.pow(0.97, Math.exp(0.2 * 15))), withinPercentage(0.5));
        assertThat(allocation.withinObserved().effort()).containsEntry("useful", Collections.max(USEFUL));
    }

    @Test
    void oddDataGivesAResultOrAReason() {
        Covariates odd = new Covariates(
                new TreeMap<>(Map.of(
                        "steady", Collections.nCopies(6, 0.0), "spike", List.of(0.0, 0.0, 1e12, 0.0, 0.0, -3.0))),
                Map.of(),
                true);
        for (Series data : List.of(
                Fixtures.grouped(0, 0, 50, 50, 50, 50),
                Fixtures.grouped(0, 0, 0, 0, 0, 0),
                Fixtures.exact(1, 2, 3, 5, 8, 13))) {
            List<FitResult> outcomes =
                    new CovariateModels(Fitter.BASIC, data, odd).onSubsets(CovariateModels.ids(), null);

            assertThat(outcomes.toString()).doesNotContain("NaN", "Infinity", "beta:steady");
        }
    }

    private static Covariates beside(String name, UnaryOperator<Double> ofUseful) {
        return new Covariates(
                new TreeMap<>(Map.of(
                        "idle",
                        IDLE,
                        "useful",
                        USEFUL,
                        name,
                        USEFUL.stream().map(ofUseful).toList())),
                Map.of(),
                true);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 500, 2e6, -3000})
    void aCovariatesDistanceFromZeroChangesNeitherItsEffectNorTheTotal(double shift) {
        CovariateModels models = new CovariateModels(
                Fitter.BASIC,
                expected("cox-geometric", parameters("b=0.03 beta:useful=0.2")),
                beside("x", value -> value + shift).only(List.of("x")));

        List<FitResult> fits = models.onAll(List.of("cox-geometric"), null);

        Fit fit = (Fit) fits.get(0);
        assertThat(fit.total()).isCloseTo(1e6, withinPercentage(0.1));
        assertThat(fit.parameters().get("beta:x")).isCloseTo(0.2, withinPercentage(1));
        assertThat(fit.notes().toString().contains("measured from its lowest value"))
                .isEqualTo(shift != 20);
        assertThat(models.allocate(5, fits).orElseThrow().farBelowObserved())
                .isEqualTo(shift > 0 ? List.of("x") : List.of());
    }

    @Test
    void covariatesThatFollowFromOneAnotherAreNotFittedTogether() {
        Series data = expected("cox-geometric", parameters("b=0.03 beta:useful=0.2"));
        List<UnaryOperator<Double>> twins =
                List.of(x -> x, x -> 40 - x, x -> Math.rint(x * 1e4 / 3) / 1e4, x -> x + IDLE.get(USEFUL.indexOf(x)));

        for (UnaryOperator<Double> twin : twins) {
            assertThat(new CovariateModels(Fitter.BASIC, data, beside("x", twin)).onAll(List.of("cox-geometric"), null))
                    .singleElement()
                    .asString()
                    .contains("x follows from idle and useful");
        }
        assertThat(new CovariateModels(Fitter.BASIC, data, beside("x", x -> x * x))
                        .onAll(List.of("cox-geometric"), null))
                .hasOnlyElementsOfType(Fit.class);
    }
}
