package dev.bugcast.forecast.internal.backtest;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.internal.predictive.Draw;
import dev.bugcast.forecast.internal.predictive.Quantiles;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** What simpler methods would have said. */
final class Baselines {
    private Baselines() {}

    /** The bugs in a further stretch of the axis, by one fitted advanced Ohba curve. */
    static DoubleUnaryOperator ohba(Series data) {
        return Fitter.BASIC
                .furtherBugs("advanced-ohba", data, Method.LEAST_SQUARES)
                .orElse(stretch -> 0);
    }

    static Range poisson(double mean) {
        IntToDoubleFunction bugs =
                future -> (double) Draw.ALL.get(future).counts().bugs(mean, 0);
        return Quantiles.of(Draw.ALL.size(), bugs).range();
    }
}
