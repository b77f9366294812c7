package dev.bugcast.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** A training case, read once. */
record Example(TrainingCase source, Evidence evidence, double[] truth, double weight) {
    static final int TARGETS = 4;

    private static final int[] HORIZONS = {28, 91, Forecaster.REMAINING_DAYS};
    private static final int DATE = 3;

    /** Learning visits each case thousands of times, so it uses few draws, scaled to have exactly unit variance. */
    private static final List<Luck> FEW = standardised(Luck.DRAWS.subList(0, 60));

    record Score(Example example, double[] losses, boolean[] inside) {}

    private static List<Luck> standardised(List<Luck> draws) {
        BiFunction<ToDoubleFunction<Luck>, Luck, Double> z = (part, luck) -> {
            double mean = draws.stream().mapToDouble(part).average().orElseThrow();
            double variance = draws.stream()
                    .mapToDouble(each -> Math.pow(part.applyAsDouble(each) - mean, 2))
                    .average()
                    .orElseThrow();
            return (part.applyAsDouble(luck) - mean) / Math.sqrt(variance);
        };
        return draws.stream()
                .map(luck -> new Luck(
                        z.apply(Luck::level, luck),
                        z.apply(Luck::shape, luck),
                        z.apply(Luck::count, luck),
                        luck.countShare(),
                        z.apply(Luck::timing, luck),
                        z.apply(Luck::pause, luck)))
                .toList();
    }

    /** Scored as the product forecasts. */
    Score score(double[] weights) {
        Predictive predictive = Predictive.of(evidence, weights);
        Score score = new Score(this, new double[TARGETS], new boolean[TARGETS]);
        for (int target = 0; target < TARGETS; target++) {
            Range said = target == DATE
                    ? predictive.range(scenario -> (long) Math.ceil(
                            Math.min(Forecaster.REMAINING_DAYS, scenario.untilFoundShare(0.9, evidence.found()))))
                    : predictive.next(HORIZONS[target]).bugs();
            score.losses[target] = loss(target, said.p10(), said.p50(), said.p90());
            score.inside[target] = said.holds((long) truth[target]);
        }
        return score;
    }

    /** The summed loss with counts left unrounded and quantiles blurred, so that it has a slope everywhere. */
    double smoothLoss(Outlook outlook) {
        double[][] values = new double[TARGETS][FEW.size()];
        for (int i = 0; i < FEW.size(); i++) {
            Luck luck = FEW.get(i);
            FadingRate course = outlook.future(luck);
            double delay = Predictive.delay(evidence, luck);
            for (int target = 0; target < DATE; target++) {
                values[target][i] = luck.smoothBugs(course.expectedBy(Math.max(0, HORIZONS[target] - delay)));
            }
            double expected = course.expectedBy(Forecaster.REMAINING_DAYS);
            double left = luck.smoothBugs(expected);
            double needed = 0.9 * left - 0.1 * evidence.found();
            double wait = needed <= -0.25 ? 0 : delay + course.timeOf(expected * luck.shareAt(needed + 0.5, left));
            values[DATE][i] = Math.min(Forecaster.REMAINING_DAYS, wait * Math.min(1, 2 * needed + 0.5));
        }
        double sum = 0;
        for (int target = 0; target < TARGETS; target++) {
            Arrays.sort(values[target]);
            sum += loss(target, around(values[target], 6), around(values[target], 30), around(values[target], 54));
        }
        return sum;
    }

    private static double around(double[] sorted, int rank) {
        return (sorted[rank - 2] + sorted[rank - 1] + sorted[rank] + sorted[rank + 1]) / 4;
    }

    private double loss(int target, double p10, double p50, double p90) {
        double unit = target == DATE ? 7 : 1;
        return Replay.pinball(truth[target] / unit, p10 / unit, p50 / unit, p90 / unit);
    }
}
