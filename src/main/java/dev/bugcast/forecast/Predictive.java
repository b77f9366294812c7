package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A predictive distribution, as equally likely scenarios. Every range in a forecast is read off one of these. */
record Predictive(List<Scenario> scenarios) {
    /** A pause ends after about a third of its length again if the whole project is quiet, and three times it if not. */
    private static final double LOG_RETURN = 1;

    private static final double RETURN_SPREAD = 1.2;

    /** How far a series' level drifts from its curve, as the standard deviation of a logarithm. */
    private static final double SERIES_DRIFT = 0.3;

    static Predictive of(Evidence evidence, double[] weights) {
        Outlook outlook = Outlook.of(evidence, weights);
        return new Predictive(Luck.DRAWS.stream()
                .map(luck -> new Scenario(outlook.future(luck), luck, delay(evidence, luck), Forecaster.REMAINING_DAYS))
                .toList());
    }

    static double delay(Evidence evidence, Luck luck) {
        return evidence.idleDays() == 0
                ? 0
                : evidence.idleDays()
                        * exp((evidence.othersActive() ? LOG_RETURN : -LOG_RETURN) + RETURN_SPREAD * luck.pause());
    }

    /** A series has no people, versions or dates, so the curves speak alone. */
    static Predictive of(CurvePosterior posterior, double end) {
        double spread = sqrt(SERIES_DRIFT * SERIES_DRIFT + posterior.levelDoubt() * posterior.levelDoubt());
        List<CurvePosterior.Weighted> curves = posterior.curves();
        List<Scenario> scenarios = new ArrayList<>();
        int index = 0;
        double passed = curves.get(0).weight();
        for (Luck luck : Luck.DRAWS) {
            while (passed * Luck.DRAWS.size() < scenarios.size() + 0.5 && index < curves.size() - 1) {
                passed += curves.get(++index).weight();
            }
            Course course = new CurveCourse(
                    curves.get(index).curve(), curves.get(index).total() * exp(spread * luck.level()), end);
            scenarios.add(new Scenario(course, luck, 0, Double.POSITIVE_INFINITY));
        }
        return new Predictive(scenarios);
    }

    Range range(ToLongFunction<Scenario> bugs) {
        Quantiles quantiles = quantiles(scenario -> (double) bugs.applyAsLong(scenario));
        return new Range((long) quantiles.p10(), (long) quantiles.p50(), (long) quantiles.p90());
    }

    Next next(double horizon) {
        return new Next(horizon, range(scenario -> scenario.bugsWithin(horizon)));
    }

    Quantiles quantiles(ToDoubleFunction<Scenario> value) {
        return new Quantiles(scenarios.stream().mapToDouble(value).toArray());
    }

    /**
     * The time until a rule is met.
     *
     * @param fieldRate answers for that rule, which the advanced Goel model decides
     */
    Quantiles waits(ReleaseRule rule, double found, Supplier<Quantiles> fieldRate) {
        if (rule instanceof ReleaseRule.FoundShare share) {
            return quantiles(scenario -> scenario.untilFoundShare(share.share(), found));
        }
        if (rule instanceof ReleaseRule.RemainingAtMost most) {
            return quantiles(scenario -> scenario.untilRemaining(most.bugs()));
        }
        if (rule instanceof ReleaseRule.BugsPerWeekAtMost most) {
            return quantiles(scenario -> scenario.untilRate(most.bugs() / 7));
        }
        return fieldRate.get();
    }
}
