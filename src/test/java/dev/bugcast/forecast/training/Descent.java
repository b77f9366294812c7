package dev.bugcast.forecast.training;

import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.predict.Weight;
import dev.bugcast.forecast.predict.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Minimises the loss over examples, by seeded mini-batch descent with Adam's step sizes. */
final class Descent {
    private static final int BATCH = 48;
    private static final double FIRST_RATE = 0.03;

    private static final Set<Part> WIDTHS =
            Set.of(Part.RATE_SPREAD, Part.NOW_SPREAD, Part.LIFE_SPREAD, Part.CLUMP, Part.LULL);

    private final List<Weight> terms;

    /** How hard each weight is pulled toward zero. */
    private final double[] holds;
    /** The usual size of each weight's input. */
    private final double[] scale;
    /** Each set's examples, as many times over as its share is large. */
    private final List<List<Lesson>> turns = new ArrayList<>();

    /** Takes from {@code form} only which weights there are. Their values would leak a left-out project back in. */
    Descent(Weights form, List<Lesson> examples, double ridge) {
        this.terms = form.all();
        this.holds = terms.stream().mapToDouble(term -> ridge * hold(term)).toArray();
        this.scale = terms.stream().mapToDouble(term -> scale(term, examples)).toArray();
        examples.stream()
                .collect(Collectors.groupingBy(each -> each.source().set(), TreeMap::new, Collectors.toList()))
                .forEach((set, own) -> turns.addAll(
                        Collections.nCopies(TrainingSet.KINDS.get(set).share(), own)));
    }

    Weights learn(int steps) {
        double[] values = terms.stream().mapToDouble(this::start).toArray();
        double[] momentum = new double[values.length];
        double[] energy = new double[values.length];
        Random random = new Random(1);
        for (int step = 1; step <= steps; step++) {
            double[] slopes = slopes(with(values), random);
            double rate = FIRST_RATE * (1 - (step - 1.0) / steps);
            for (int i = 0; i < values.length; i++) {
                double slope = slopes[i] + 2 * holds[i] * values[i] * scale[i] * scale[i];
                momentum[i] = 0.9 * momentum[i] + 0.1 * slope;
                energy[i] = 0.99 * energy[i] + 0.01 * slope * slope;
                values[i] -= rate
                        / scale[i]
                        * momentum[i]
                        / (1 - Math.pow(0.9, step))
                        / (Math.sqrt(energy[i] / (1 - Math.pow(0.99, step))) + 1e-9);
            }
        }
        return with(values);
    }

    private double[] slopes(Weights weights, Random random) {
        double[] slopes = new double[terms.size()];
        for (int each = 0; each < BATCH; each++) {
            List<Lesson> set = turns.get(random.nextInt(turns.size()));
            set.get(random.nextInt(set.size()))
                    .addSlopes(weights, random.nextInt(Draw.ALL.size() / Lesson.BLOCK), slopes);
        }
        Arrays.setAll(slopes, i -> slopes[i] / BATCH);
        return slopes;
    }

    private Weights with(double[] values) {
        return new Weights(IntStream.range(0, values.length)
                .mapToObj(i -> new Weight(
                        terms.get(i).part(), terms.get(i).signal(), terms.get(i).team(), values[i]))
                .toList());
    }

    /**
     * Closed teams are few, so their weights are held harder. Trust works through a ratio, so its weights must be
     * larger.
     */
    private double hold(Weight term) {
        if (term.signal() == Signal.BASE) {
            return isIntercept(term) ? 0 : 0.1;
        }
        if (term.part() == Part.CURVE_TRUST || term.part() == Part.LEAD_TRUST) {
            return 0.03;
        }
        return term.team() == Weight.Team.CLOSED && !WIDTHS.contains(term.part()) ? 2 : 1;
    }

    /** A constant for one kind of team is only a difference where there is one for any team too. */
    private boolean isIntercept(Weight term) {
        return term.signal() == Signal.BASE
                && (term.team() == Weight.Team.ANY
                        || terms.stream()
                                        .filter(other -> other.signal() == Signal.BASE && other.part() == term.part())
                                        .count()
                                == 1);
    }

    private double start(Weight term) {
        return !isIntercept(term)
                ? 0
                : switch (term.part()) {
                    case USUAL_LIFE -> 5;
                    case END -> 6.5;
                    case LULL -> -1.5;
                    case LEAD_SPREAD -> -1;
                    case CURVE_TRUST -> -1.5;
                    case RATE_SPREAD, NOW_SPREAD, LIFE_SPREAD, ESCAPES_SPREAD, FIXING_SPREAD -> -0.7;
                    default -> 0;
                };
    }

    private static double scale(Weight term, List<Lesson> examples) {
        double square = examples.stream()
                .mapToDouble(example -> Math.pow(term.input(example.signals()), 2))
                .average()
                .orElseThrow();
        return term.signal() == Signal.BASE ? 1 : Math.max(0.25, Math.sqrt(square));
    }
}
