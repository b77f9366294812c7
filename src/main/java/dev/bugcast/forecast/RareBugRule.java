package dev.bugcast.forecast;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.AdvancedGoel;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/** The paper's stopping rule: test until the advanced Goel model's rate meets a target. */
final class RareBugRule {
    /** How far the coming pace strays from the recent one, as the standard deviation of a logarithm. */
    static final double PACE_SPREAD = 0.3;

    /** Each scenario refits the model several times, so fewer are used than for other rules. */
    private static final int SCENARIOS = 101;

    private static final int MOST_REFITS = 12;

    private final Optional<AdvancedGoel> model;
    private final double spent;
    private final double target;

    RareBugRule(Series data, double target) {
        this.model = AdvancedGoel.of(data);
        this.spent = data.end();
        this.target = target;
    }

    RareBugs answer() {
        return new RareBugs(
                model.map(fit -> fit.rateAt(spent)).orElse(null),
                target,
                model.map(fit -> fit.criticalEffort(target)).orElse(null));
    }

    /**
     * The median is the paper's answer: the critical effort at this pace, if no more bugs turn up. Each one that does moves
     * the critical effort out, so the later half of the waits allows for them.
     */
    Quantiles waits(Predictive predictive, double pace, double paceSpread) {
        if (model.isEmpty() || answer().mayStop()) {
            return new Quantiles(model.isEmpty() ? Double.POSITIVE_INFINITY : 0);
        }
        double needed = model.get().criticalEffort(target) - spent;
        List<Scenario> scenarios = predictive.scenarios().subList(0, SCENARIOS);
        double pause =
                new Quantiles(scenarios.stream().mapToDouble(Scenario::delay).toArray()).p50();
        double paper = pause + needed / pace;
        double[] waits = scenarios.stream()
                .mapToDouble(scenario -> scenario.delay()
                        + effortWithMoreBugs(model.get(), scenario, pace)
                                / pace
                                * exp(paceSpread * scenario.luck().timing()))
                .sorted()
                .toArray();
        for (int i = 0; i < SCENARIOS; i++) {
            double early = paper * exp(-paceSpread * sqrt(2) * Erf.erfInv(Math.max(0, 1 - (2.0 * i + 1) / SCENARIOS)));
            waits[i] = i <= SCENARIOS / 2 ? early : Math.max(paper, waits[i]);
        }
        return new Quantiles(waits);
    }

    private double effortWithMoreBugs(AdvancedGoel fit, Scenario scenario, double pace) {
        double needed = fit.criticalEffort(target) - spent;
        Course course = scenario.course();
        long counted = 0;
        for (int refit = 0; refit < MOST_REFITS && pace > 0; refit++) {
            double expected = course.expectedBy(needed / pace);
            long more = scenario.luck().bugs(expected);
            double last = Math.min(needed, pace * course.timeOf(expected * (double) more / (more + 1.0)));
            if (more <= counted) {
                break;
            }
            counted = more;
            needed = Math.max(
                    needed,
                    fit.plus((double) more, spent + Math.min(last, pace * course.timeOf(expected / 2)), spent + last)
                                    .criticalEffort(target)
                            - spent);
        }
        return needed;
    }
}
