package dev.bugcast.forecast.training;

import dev.bugcast.backtest.Loss;
import dev.bugcast.forecast.predict.CountDraw;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Outlook;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Signal;
import dev.bugcast.forecast.predict.Signals;
import dev.bugcast.forecast.predict.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * A training case, ready for one stage of learning.
 *
 * @param weekLater the same release a week on, against which steadiness is judged
 */
record Example(TrainingCase source, Situation now, Situation weekLater) implements Lesson {
    /** A week's swing in what remains costs this much against the losses. */
    private static final double SWING_COST = 0.38;

    /** A simulated team keeps its habits, so a swing in its forecast is never news. */
    private static final double SIMULATED_SWING_COST = 1.2;
    /** The date is one target against three counts, and is what people act on. */
    private static final double DATE_WEIGHT = 2.4;

    private static final Draw MIDDLE = new Draw(0, 0, new CountDraw(0, 0, 0.5), Math.log(2), 0, 0);
    /** Of a block in order, these stand for p10, p50 and p90. */
    private static final int[][] RANKS = {{5, 6, 7}, {31, 32}, {56, 57, 58}};

    private static final double STEP = 0.02;

    /** The signals of a day, and how their weighted sums become an outlook. */
    record Situation(Signals signals, Function<double[], Outlook> outlook) {
        Outlook outlook(Weights weights) {
            return outlook.apply(weights.sums(signals));
        }

        Situation whollyClosed() {
            Signals closed = signals.copy();
            closed.set(Signal.CLOSED_TEAM, 1);
            return new Situation(closed, outlook);
        }

        Situation onTopOf(Weights given) {
            double[] fixed = given.sums(signals);
            return new Situation(signals, sums -> outlook.apply(MathArrays.ebeAdd(fixed, sums)));
        }
    }

    Example with(UnaryOperator<Situation> change) {
        return new Example(source, change.apply(now), change.apply(weekLater));
    }

    @Override
    public Signals signals() {
        return now.signals();
    }

    @Override
    public void addSlopes(Weights weights, int block, double[] slopes) {
        Outlook outlook = now.outlook(weights);
        Outlook later = weekLater.outlook(weights);
        double[] byNumber = lossSlopes(outlook, Draw.ALL.subList(block * BLOCK, (block + 1) * BLOCK));
        int found = source.release().filedBetween(source.day(), source.day() + 7);
        double swing = swing(outlook, later, found);
        // Small swings are no trouble, so they cost by their square.
        double pull = (SimulatedTeams.SETS.contains(source.set()) ? SIMULATED_SWING_COST : SWING_COST)
                * Math.max(-1, Math.min(1, swing / 0.2));
        double[] own = slopes(outlook, moved -> swing(moved, later, found));
        double[] laters = slopes(later, moved -> swing(outlook, moved, found));
        Arrays.setAll(byNumber, i -> byNumber[i] + pull * own[i]);
        Arrays.setAll(laters, i -> pull * laters[i]);
        Lesson.add(bySum(now, weights, byNumber), now.signals(), weights, slopes);
        Lesson.add(bySum(weekLater, weights, laters), weekLater.signals(), weights, slopes);
    }

    private static double swing(Outlook before, Outlook after, int found) {
        return Math.log((5 + found + remaining(after)) / (5 + remaining(before)));
    }

    private static double remaining(Outlook outlook) {
        Future future = outlook.future(MIDDLE);
        return future.path().expectedBy(future.horizon());
    }

    /** Only the draws at the three quantiles move the loss, so only those are differenced. */
    private double[] lossSlopes(Outlook outlook, List<Draw> draws) {
        List<Future> futures = draws.stream().map(outlook::future).toList();
        Outlook[] moved = new Outlook[Outlook.NUMBERS];
        Arrays.setAll(moved, i -> moved(outlook, i));
        double[] slopes = new double[Outlook.NUMBERS];
        double tail = TrainingSet.KINDS.get(source.set()).tail();
        double[] levels = {tail, 0.5, 1 - tail};
        for (Target target : source.targets()) {
            double[] values = new double[BLOCK];
            long[] order = new long[BLOCK];
            for (int i = 0; i < BLOCK; i++) {
                values[i] = target.smooth(futures.get(i));
                order[i] = (long) (1000 * Math.max(0, Math.min(1e9, values[i]))) * BLOCK + i;
            }
            Arrays.sort(order);
            for (int level = 0; level < levels.length; level++) {
                double said = 0;
                double[] saidMoved = new double[moved.length];
                for (int rank : RANKS[level]) {
                    int draw = (int) (order[rank] % BLOCK);
                    said += values[draw];
                    for (int i = 0; i < moved.length; i++) {
                        saidMoved[i] += target.smooth(moved[i].future(draws.get(draw)));
                    }
                }
                double scale = RANKS[level].length * target.unit();
                double truth = target.truth() / target.unit();
                double loss = Loss.at(levels[level], truth, said / scale);
                for (int i = 0; i < moved.length; i++) {
                    slopes[i] += (Loss.at(levels[level], truth, saidMoved[i] / scale) - loss)
                            / STEP
                            / levels.length
                            * (target.unit() > 1 ? DATE_WEIGHT : 1);
                }
            }
        }
        return slopes;
    }

    private static double[] slopes(Outlook outlook, ToDoubleFunction<Outlook> value) {
        double base = value.applyAsDouble(outlook);
        double[] slopes = new double[Outlook.NUMBERS];
        Arrays.setAll(slopes, i -> (value.applyAsDouble(moved(outlook, i)) - base) / STEP);
        return slopes;
    }

    private static Outlook moved(Outlook outlook, int number) {
        double[] by = new double[Outlook.NUMBERS];
        by[number] = STEP;
        return outlook.corrected(by);
    }

    /** The chain rule, from an outlook's numbers back to the sums. */
    private static double[] bySum(Situation situation, Weights weights, double[] byNumber) {
        double[] sums = weights.sums(situation.signals());
        double[] base = situation.outlook().apply(sums).numbers();
        double[] slopes = new double[sums.length];
        for (int part = 0; part <= Part.CURVE_TRUST.ordinal(); part++) {
            double[] nudged = sums.clone();
            nudged[part] += STEP;
            double[] numbers = situation.outlook().apply(nudged).numbers();
            for (int i = 0; i < base.length; i++) {
                slopes[part] += byNumber[i] * (numbers[i] - base[i]) / STEP;
            }
        }
        return slopes;
    }
}
