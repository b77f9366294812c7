package dev.bugcast.forecast.training;

import dev.bugcast.forecast.predict.Signals;
import dev.bugcast.forecast.predict.Weight;
import dev.bugcast.forecast.predict.Weights;

/** One case that {@link Descent} learns from. */
interface Lesson {
    /** Learning visits each case thousands of times, so it takes one evenly spread block of the draws each time. */
    int BLOCK = 64;

    TrainingCase source();

    Signals signals();

    /** Adds the slope of this case's loss by each weight. */
    void addSlopes(Weights weights, int block, double[] slopes);

    /** The chain rule, from the slopes by each part's sum to those by each weight. */
    static void add(double[] byPart, Signals signals, Weights weights, double[] slopes) {
        for (int i = 0; i < slopes.length; i++) {
            Weight weight = weights.all().get(i);
            slopes[i] += byPart[weight.part().ordinal()] * weight.input(signals);
        }
    }
}
