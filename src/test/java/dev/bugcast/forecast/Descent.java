package dev.bugcast.forecast;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Minimises the weighted loss over examples, by seeded mini-batch descent with Adam's step sizes. */
final class Descent {
    private static final int STEPS = 1500;
    private static final int BATCH = 96;
    private static final double FIRST_RATE = 0.06;

    /** Pulls each signal's weight toward zero. Five projects are too few to trust a large one. */
    private static final double RIDGE = 2e-3;

    /** Wide enough to step over the kinks of the pinball loss. */
    private static final double OUTLOOK_STEP = 0.03;

    private static final double WEIGHT_STEP = 1e-4;
    private static final List<Term> TERMS = List.of(Term.values());

    private Descent() {}

    /** Starts from no knowledge, not from the shipped weights, which would leak a left-out project back in. */
    static double[] learn(List<Example> examples) {
        double[] weights = TERMS.stream().mapToDouble(Descent::start).toArray();
        double[] scale =
                TERMS.stream().mapToDouble(term -> scale(term, examples)).toArray();
        double meanWeight =
                examples.stream().mapToDouble(Example::weight).average().orElseThrow();
        double[] momentum = new double[weights.length];
        double[] energy = new double[weights.length];
        Random random = new Random(1);
        for (int step = 1; step <= STEPS; step++) {
            List<double[]> slopes =
                    random.ints(BATCH, 0, examples.size()).mapToObj(examples::get).toList().parallelStream()
                            .map(example -> slope(example, weights))
                            .toList();
            double rate = FIRST_RATE * (1 - (step - 1.0) / STEPS);
            for (int i = 0; i < weights.length; i++) {
                int term = i;
                double slope = slopes.stream().mapToDouble(each -> each[term]).sum() / BATCH / meanWeight
                        + 2 * ridge(TERMS.get(i)) * weights[i] * scale[i] * scale[i];
                momentum[i] = 0.9 * momentum[i] + 0.1 * slope;
                energy[i] = 0.99 * energy[i] + 0.01 * slope * slope;
                weights[i] -= (isTrust(TERMS.get(i)) ? 3 : 1)
                        * rate
                        / scale[i]
                        * momentum[i]
                        / (1 - Math.pow(0.9, step))
                        / (Math.sqrt(energy[i] / (1 - Math.pow(0.99, step))) + 1e-9);
            }
        }
        return weights;
    }

    private static double start(Term term) {
        return switch (term) {
            case USUAL_LIFE -> 5;
            case CALENDAR_TRUST, EFFORT_TRUST -> -2;
            case RATE_SPREAD, LIFE_SPREAD -> -0.7;
            default -> 0;
        };
    }

    /** Trust works through a ratio, so its weights must be larger to have the same effect. */
    private static double ridge(Term term) {
        return term.signal == Signal.BASE ? 0 : RIDGE / (isTrust(term) ? 50 : 1);
    }

    private static double scale(Term term, List<Example> examples) {
        double mean = examples.stream()
                .mapToDouble(example -> example.evidence().signal(term.signal))
                .average()
                .orElseThrow();
        double variance = examples.stream()
                .mapToDouble(example -> Math.pow(example.evidence().signal(term.signal) - mean, 2))
                .average()
                .orElseThrow();
        return term.signal == Signal.BASE ? 1 : Math.max(0.3, Math.sqrt(variance));
    }

    /** By the chain rule: the costly loss is differenced in the outlook's four numbers only. */
    private static double[] slope(Example example, double[] weights) {
        double[] outlook = numbers(Outlook.of(example.evidence(), weights));
        double[] byNumber = IntStream.range(0, outlook.length)
                .mapToDouble(i -> (example.smoothLoss(outlook(moved(outlook, i, OUTLOOK_STEP)))
                                - example.smoothLoss(outlook(moved(outlook, i, -OUTLOOK_STEP))))
                        / (2 * OUTLOOK_STEP))
                .toArray();
        return IntStream.range(0, weights.length)
                .mapToDouble(term -> {
                    double[] nudged = numbers(Outlook.of(example.evidence(), moved(weights, term, WEIGHT_STEP)));
                    return example.weight()
                            * IntStream.range(0, outlook.length)
                                    .mapToDouble(i -> byNumber[i] * (nudged[i] - outlook[i]) / WEIGHT_STEP)
                                    .sum();
                })
                .toArray();
    }

    private static double[] moved(double[] values, int index, double by) {
        double[] moved = values.clone();
        moved[index] += by;
        return moved;
    }

    private static double[] numbers(Outlook outlook) {
        return new double[] {outlook.logRate(), outlook.logLife(), outlook.logRateSpread(), outlook.logLifeSpread()};
    }

    private static Outlook outlook(double[] numbers) {
        return new Outlook(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    private static boolean isTrust(Term term) {
        return term.part == Term.Part.CALENDAR_TRUST || term.part == Term.Part.EFFORT_TRUST;
    }
}
