package dev.bugcast.forecast.predict;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.sqrt;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Series;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A predictive distribution, as equally likely futures. Every range, date and chance in a forecast is read off one of
 * these.
 */
public record Futures(List<Future> all) {
    /** How far a series' level drifts from its curve, as the standard deviation of a logarithm. */
    private static final double SERIES_DRIFT = 0.3;

    public static Futures of(Outlook outlook) {
        return of(outlook, Draw.ALL.size());
    }

    /** From only the first {@code draws} draws, where speed matters more than the last digit. */
    public static Futures of(Outlook outlook, int draws) {
        return new Futures(
                Draw.ALL.subList(0, draws).stream().map(outlook::future).toList());
    }

    /** The futures of a series. It has no people, versions or dates, so they come from the curves' posterior alone. */
    public static Futures of(Series data, double asOf) {
        if (asOf <= 0) {
            throw new BadInputException(
                    "The series has no time or effort above zero yet, so there is no rate to forecast from.");
        }
        CurvePosterior posterior = new CurvePosterior(data);
        double end = data.end() > 0 ? data.end() : asOf;
        double spread = sqrt(SERIES_DRIFT * SERIES_DRIFT + posterior.levelDoubt() * posterior.levelDoubt());
        List<CurvePosterior.Weighted> curves = posterior.curves();
        List<Future> futures = new ArrayList<>();
        int index = 0;
        double cumulativeWeight = curves.get(0).weight();
        for (Draw draw : Draw.ALL) {
            while (cumulativeWeight * Draw.ALL.size() < futures.size() + 0.5 && index < curves.size() - 1) {
                cumulativeWeight += curves.get(++index).weight();
            }
            RatePath path = new CurvePath(
                    curves.get(index).curve(), curves.get(index).total() * exp(spread * draw.level()), end);
            futures.add(new Future(path, draw, 0, 0, Double.POSITIVE_INFINITY));
        }
        return new Futures(futures);
    }

    /**
     * With a share of the futures taken from another distribution. They are those in which a pause is longest, or else
     * shortest.
     */
    Futures mixedWith(Futures other, double share, boolean longest) {
        double threshold = Draw.normal(share);
        IntPredicate taken = i -> (longest ? -1 : 1) * all.get(i).draw().pause() < threshold;
        return new Futures(IntStream.range(0, all.size())
                .mapToObj(i -> (taken.test(i) ? other : this).all.get(i))
                .toList());
    }

    /** With every bug rate multiplied by {@code share}. */
    Futures scaled(double share) {
        return share == 1
                ? this
                : map(each -> new Future(
                        new ScaledPath(each.path(), share), each.draw(), each.clump(), each.delay(), each.horizon()));
    }

    /** With no bug later than {@code days} from today. */
    Futures endingAfter(double days) {
        return map(each -> new Future(new EndedPath(each.path(), days), each.draw(), each.clump(), 0, each.horizon()));
    }

    /** With only the bugs of the next {@code days} counted as remaining. */
    Futures remainingWithin(double days) {
        return map(each ->
                new Future(each.path(), each.draw(), each.clump(), each.delay(), Math.max(0, days - each.delay())));
    }

    private Futures map(UnaryOperator<Future> change) {
        return new Futures(all.stream().map(change).toList());
    }

    public Range range(ToLongFunction<Future> bugs) {
        return quantiles(future -> (double) bugs.applyAsLong(future)).range();
    }

    public Next next(double horizon) {
        return new Next(horizon, range(future -> future.bugsWithin(horizon)), null);
    }

    public Quantiles quantiles(ToDoubleFunction<Future> value) {
        return new Quantiles(each(value));
    }

    public double[] each(ToDoubleFunction<Future> value) {
        double[] values = new double[all.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value.applyAsDouble(all.get(i));
        }
        return values;
    }
}
