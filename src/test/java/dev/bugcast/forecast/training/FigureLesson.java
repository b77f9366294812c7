package dev.bugcast.forecast.training;

import dev.bugcast.backtest.Loss;
import dev.bugcast.forecast.predict.Part;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.Signals;
import dev.bugcast.forecast.predict.Weights;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One figure of one case, whose slopes are found by nudging each part in turn.
 *
 * @param figure from the sums of the weights to each future's count, without the steps of whole bugs
 * @param weight how much this figure counts against others
 * @param tail the quantile to which p10 is fitted, and from the other end p90
 */
record FigureLesson(
        TrainingCase source,
        Signals signals,
        List<Part> parts,
        Function<double[], IntToDoubleFunction> figure,
        long truth,
        double weight,
        double tail)
        implements Lesson {
    private static final double STEP = 0.03;

    @Override
    public void addSlopes(Weights weights, int block, double[] slopes) {
        double[] sums = weights.sums(signals);
        double[] byPart = new double[sums.length];
        double loss = loss(sums, block);
        for (Part part : parts) {
            double[] nudged = sums.clone();
            nudged[part.ordinal()] += STEP;
            byPart[part.ordinal()] = (loss(nudged, block) - loss) / STEP * weight;
        }
        Lesson.add(byPart, signals, weights, slopes);
    }

    private double loss(double[] sums, int block) {
        Quantiles said = new Quantiles(IntStream.range(block * BLOCK, (block + 1) * BLOCK)
                .mapToDouble(figure.apply(sums))
                .toArray());
        return (Loss.at(tail, truth, said.p10())
                        + Loss.at(0.5, truth, said.p50())
                        + Loss.at(1 - tail, truth, said.p90()))
                / 3;
    }
}
