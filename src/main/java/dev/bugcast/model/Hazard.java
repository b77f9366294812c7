package dev.bugcast.model;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import dev.bugcast.Spelling;
import dev.bugcast.model.GrowthCurve.Named;
import dev.bugcast.model.Parameter.Scale;
import dev.bugcast.model.Parameter.Span;
import java.util.List;

/**
 * C-SFRAT's hazards: the chance h(i) that a bug which is still there shows in interval i, when every covariate is zero.
 * Each gives −ln(1 − h(i)), which the covariates multiply. A chance is searched as its odds, so that both its ends
 * are at infinity.
 */
public enum Hazard {
    /** h = b. */
    GEOMETRIC(small()),
    /** h = i b² / (1 + b(i − 1)). */
    NEGATIVE_BINOMIAL(small()),
    /** h = 1 − b^(i² − (i − 1)²). The search moves the odds against b. */
    DISCRETE_WEIBULL_2(open(1e-5, 0.02)),
    /** h = 1 − exp(−c i^b). */
    DISCRETE_WEIBULL_3(small(), linear(-0.5, 1, 20)),
    /** h = p(1 − π^i). */
    S(small(), open(0.2, 10)),
    /** h = (1 − e^(−1/d)) / (1 + e^(−(i − c)/d)). The search moves c/d. */
    TRUNCATED_LOGISTIC(open(2, 100), linear(-2, 3, 30)),
    /** h = 1 − c/i, after Salvia and Bollinger. */
    IFR_SB(open(0.1, 50)),
    /** h = 1 − c / ((i − 1)α + 1). The search moves the odds against c. */
    IFR_GENERALIZED_SB(small(), open(1e-4, 0.05));

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<Parameter> parameters;

    Hazard(Parameter... parameters) {
        this.parameters = List.of(parameters);
    }

    public String id() {
        return "cox-" + Spelling.word(this);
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

    List<Named> describe(double[] p) {
        return switch (this) {
            case GEOMETRIC, NEGATIVE_BINOMIAL -> List.of(new Named("b", chance(p[0])));
            case DISCRETE_WEIBULL_2 -> List.of(new Named("b", 1 - chance(p[0])));
            case DISCRETE_WEIBULL_3 -> List.of(new Named("c", p[0]), new Named("b", p[1]));
            case S -> List.of(new Named("p", chance(p[0])), new Named("pi", chance(p[1])));
            case TRUNCATED_LOGISTIC -> List.of(new Named("d", p[0]), new Named("c", p[0] * p[1]));
            case IFR_SB -> List.of(new Named("c", chance(p[0])));
            case IFR_GENERALIZED_SB -> List.of(new Named("c", 1 - chance(p[0])), new Named("alpha", p[1]));
        };
    }

    private static double chance(double odds) {
        return odds / (1 + odds);
    }

    private static Parameter small() {
        return open(0.002, 0.2);
    }

    private static Parameter open(double usualLow, double usualHigh) {
        return new Parameter(Scale.LOG, new Span(usualLow, usualHigh), new Span(1e-12, 1e9), true, true);
    }

    /** A parameter of either sign, within ±{@code farthest}. */
    static Parameter linear(double usualLow, double usualHigh, double farthest) {
        return new Parameter(Scale.LINEAR, new Span(usualLow, usualHigh), new Span(-farthest, farthest), true, true);
    }
}
