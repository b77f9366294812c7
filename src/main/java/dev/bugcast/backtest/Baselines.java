package dev.bugcast.backtest;

import dev.bugcast.backtest.Replay.Source;
import dev.bugcast.effort.Series;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Method;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.predict.Draw;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Quantiles;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The forecasts of two simpler methods. Each maps a further stretch of the axis to the bugs expected in it. */
record Baselines(DoubleUnaryOperator recentRate, DoubleUnaryOperator ohba) {
    /**
     * The one advanced Ohba curve is fitted to a series whose axis advances by {@code pace} in each unit of the
     * stretch.
     */
    static Baselines of(double recentRate, Series data, double pace) {
        DoubleUnaryOperator ohba = Fitter.BASIC
                .furtherBugs("advanced-ohba", data, Method.LEAST_SQUARES)
                .orElse(stretch -> 0);
        return new Baselines(stretch -> recentRate * stretch, stretch -> ohba.applyAsDouble(stretch * pace));
    }

    /** Bugcast's range of any figure, and theirs. */
    Map<Source, Range> beside(Range own, Function<DoubleUnaryOperator, Range> rangeOf) {
        return Map.of(
                Source.BUGCAST,
                own,
                Source.RECENT_RATE,
                rangeOf.apply(recentRate),
                Source.ADVANCED_OHBA,
                rangeOf.apply(ohba));
    }

    /** The same for the bugs within a horizon, which they take to be Poisson. */
    Map<Source, Range> beside(Futures own, double horizon) {
        return beside(own.next(horizon).bugs(), baseline -> {
            double mean = baseline.applyAsDouble(horizon);
            return Quantiles.of(Draw.ALL.size(), i ->
                            (double) Draw.ALL.get(i).counts().bugs(mean, 0))
                    .range();
        });
    }
}
