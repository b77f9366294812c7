package dev.bugcast.model.internal;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.model.GrowthCurve;
import dev.bugcast.model.Parameter;
import java.util.List;
import java.util.stream.IntStream;

/**
 * C-SFRAT's hazards: the chance h(i) that a bug which is still there shows in interval i, when every covariate is zero. Each gives
 * −ln(1 − h(i)), which the covariates multiply. A chance is searched as its odds, so that both its ends are at infinity.
 */
public enum Hazard {
    /** h = b. */
    GEOMETRIC("geometric", List.of("b"), List.of(small())),
    /** h = i b² / (1 + b(i − 1)). */
    NEGATIVE_BINOMIAL("negative-binomial", List.of("b"), List.of(small())),
    /** h = 1 − b^(i² − (i − 1)²). The search moves the odds against b. */
    DISCRETE_WEIBULL_2("discrete-weibull-2", List.of("b"), List.of(open(1e-5, 0.02))),
    /** h = 1 − exp(−c i^b). */
    DISCRETE_WEIBULL_3("discrete-weibull-3", List.of("c", "b"), List.of(small(), linear(-0.5, 1, 20))),
    /** h = p(1 − π^i). */
    S("s", List.of("p", "pi"), List.of(small(), open(0.2, 10))),
    /** h = (1 − e^(−1/d)) / (1 + e^(−(i − c)/d)). The search moves c/d. */
    TRUNCATED_LOGISTIC("truncated-logistic", List.of("d", "c"), List.of(open(2, 100), linear(-2, 3, 30))),
    /** h = 1 − c/i, after Salvia and Bollinger. */
    IFR_SB("ifr-sb", List.of("c"), List.of(open(0.1, 50))),
    /** h = 1 − c / ((i − 1)α + 1). The search moves the odds against c. */
    IFR_GENERALIZED_SB("ifr-generalized-sb", List.of("c", "alpha"), List.of(small(), open(1e-4, 0.05)));

    private final String word;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<String> names;

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Parameter> parameters;

    Hazard(String word, List<String> names, List<Parameter> parameters) {
        this.word = word;
        this.names = names;
        this.parameters = parameters;
    }

    public String id() {
        return "cox-" + word;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    /** −ln(1 − h(i)), for i from 1. */
    double in(int i, double[] p) {
        return switch (this) {
            case GEOMETRIC -> log1p(p[0]);
            case NEGATIVE_BINOMIAL -> -log1p(-i * chance(p[0]) * chance(p[0]) / (1 + chance(p[0]) * (i - 1)));
            case DISCRETE_WEIBULL_2 -> (2 * i - 1) * log1p(p[0]);
            case DISCRETE_WEIBULL_3 -> p[0] * exp(p[1] * log(i));
            case S -> -log1p(chance(p[0]) * expm1(-i * log1p(1 / p[1])));
            case TRUNCATED_LOGISTIC -> -log1p(expm1(-1 / p[0]) / (1 + exp(p[1] - i / p[0])));
            case IFR_SB -> log(i) + log1p(1 / p[0]);
            case IFR_GENERALIZED_SB -> log1p(p[0]) + log1p((i - 1) * p[1]);
        };
    }

    List<GrowthCurve.Named> describe(double[] p) {
        List<Double> values = switch (this) {
            case GEOMETRIC, NEGATIVE_BINOMIAL, IFR_SB -> List.of(chance(p[0]));
            case DISCRETE_WEIBULL_2 -> List.of(1 - chance(p[0]));
            case DISCRETE_WEIBULL_3 -> List.of(p[0], p[1]);
            case S -> List.of(chance(p[0]), chance(p[1]));
            case TRUNCATED_LOGISTIC -> List.of(p[0], p[0] * p[1]);
            case IFR_GENERALIZED_SB -> List.of(1 - chance(p[0]), p[1]);
        };
        return IntStream.range(0, names.size())
                .mapToObj(i -> new GrowthCurve.Named(names.get(i), values.get(i)))
                .toList();
    }

    private static double chance(double odds) {
        return odds / (1 + odds);
    }

    private static Parameter small() {
        return open(0.002, 0.2);
    }

    private static Parameter open(double usualLow, double usualHigh) {
        return new Parameter(
                Parameter.Scale.LOG,
                new Parameter.Span(usualLow, usualHigh),
                new Parameter.Span(1e-12, 1e9),
                true,
                true);
    }

    /** Of either sign. */
    static Parameter linear(double usualLow, double usualHigh, double farthest) {
        return new Parameter(
                Parameter.Scale.LINEAR,
                new Parameter.Span(usualLow, usualHigh),
                new Parameter.Span(-farthest, farthest),
                true,
                true);
    }
}
