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

/** What simpler methods would have said. Each gives the bugs in a further stretch of the axis. */
record Baselines(DoubleUnaryOperator recentRate, DoubleUnaryOperator ohba) {
    /** The one advanced Ohba curve is fitted to a series whose axis advances by {@code pace} in each unit of the stretch. */
    static Baselines of(double recentRate, Series data, double pace) {
        DoubleUnaryOperator ohba = Fitter.BASIC
                .furtherBugs("advanced-ohba", data, Method.LEAST_SQUARES)
                .orElse(stretch -> 0);
        return new Baselines(stretch -> recentRate * stretch, stretch -> ohba.applyAsDouble(stretch * pace));
    }

    /** Bugcast's range of any figure, and theirs. */
    Map<Source, Range> beside(Range own, Function<DoubleUnaryOperator, Range> said) {
        return Map.of(
                Source.BUGCAST,
                own,
                Source.RECENT_RATE,
                said.apply(recentRate),
                Source.ADVANCED_OHBA,
                said.apply(ohba));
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
