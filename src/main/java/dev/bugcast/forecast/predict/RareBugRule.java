package dev.bugcast.forecast.predict;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.AdvancedGoel;
import dev.bugcast.forecast.figures.RareBugs;
import java.util.Optional;

/** The paper's stopping rule: test until the advanced Goel model's rate meets a target. */
public record RareBugRule(Optional<AdvancedGoel> model, double spent, double target) {
    /** A future is followed in steps that each add this share to the time so far. */
    private static final double GROWTH = 0.06;

    /** How fast effort is spent at some time in a future. */
    public interface Pace {
        double at(Future future, double time);
    }

    public RareBugRule(Series data, double target) {
        this(AdvancedGoel.of(data), data.end(), target);
    }

    /** The paper's own answer, whose critical effort is the best case: it holds if no more bugs turn up. */
    public RareBugs answer() {
        Double rate = model.map(fit -> fit.rateAt(spent)).orElse(null);
        return new RareBugs(
                rate, target, model.map(fit -> fit.criticalEffort(target)).orElse(null));
    }

    /**
     * The time until testing may stop in one future, refitting the model as its bugs turn up.
     *
     * @param firstStep the shortest time that matters
     * @param maxWait a longer wait is infinite
     */
    public double waitIn(Future future, Pace pace, double firstStep, double maxWait) {
        if (model.isEmpty() || model.get().meets(target, spent)) {
            return model.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        }
        AdvancedGoel fit = model.get();
        double effort = spent;
        long counted = 0;
        for (double time = 0; time < maxWait; ) {
            double step = Math.max(firstStep, GROWTH * time);
            double more = step * pace.at(future, time + step / 2);
            long bugs = future.bugs(future.path().expectedBy(time + step));
            fit = fit.plus((double) (bugs - counted), effort + more / 2, effort + more / 2);
            if (more > 0 && fit.meets(target, effort + more)) {
                return future.delay() + time + step * Math.max(GROWTH, (fit.criticalEffort(target) - effort) / more);
            }
            counted = bugs;
            effort += more;
            time += step;
        }
        return Double.POSITIVE_INFINITY;
    }
}
