package dev.bugcast.forecast;

import dev.bugcast.effort.Series;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.predict.CurvePath;
import dev.bugcast.forecast.predict.Future;
import dev.bugcast.forecast.predict.Futures;
import dev.bugcast.forecast.predict.Quantiles;
import dev.bugcast.forecast.predict.RareBugRule;
import dev.bugcast.forecast.predict.SlowDown;
import dev.bugcast.history.ProjectView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Forecasts from cumulative bugs against an axis. */
public final class SeriesForecaster {
    /** With no horizon given, look ahead this share of the axis so far. */
    private static final double USUAL_HORIZON = 0.25;

    private static final int BAND_POINTS = 20;

    /** Testing has stopped when this many rows go by with no effort. */
    private static final int IDLE_ROWS = 2;

    /** The rare-bug rule is first checked this share of the axis ahead. */
    private static final double FIRST_STEP = 0.005;

    private SeriesForecaster() {}

    /**
     * Uses nothing of the series beyond {@code asOf}. A {@code FieldRate} rule's target is in bugs per unit of the
     * axis.
     */
    public static SeriesForecast forecast(
            @Nullable String release,
            Series whole,
            double asOf,
            List<Double> horizons,
            ReleaseRule rule,
            List<String> extraModels) {
        Series data = whole.until(asOf);
        Futures futures = Futures.of(data, asOf);
        boolean enough = data.found() >= ProjectView.FEWEST_BUGS;
        RareBugRule rareBugs =
                rule instanceof ReleaseRule.FieldRate rate ? new RareBugRule(data, rate.targetRate()) : null;
        RuleWait wait = rareBugs == null
                ? RuleWait.of(rule, data.found())
                : future -> rareBugs.waitIn(future, (path, time) -> 1, FIRST_STEP * asOf, CurvePath.SIGHT * asOf);
        Quantiles waits = futures.quantiles(wait::in);
        // Grouped counts end with their last whole interval, which can be before the as-of point.
        double sinceLastRow = asOf - data.end();
        DoubleFunction<Next> next = horizon -> new Next(
                horizon,
                futures.range(future ->
                        future.bugs(future.expectedBy(sinceLastRow + horizon) - future.expectedBy(sinceLastRow))),
                null);
        List<Double> asked = horizons.isEmpty() ? List.of(USUAL_HORIZON * asOf) : horizons;
        IntStream band = IntStream.rangeClosed(1, enough ? BAND_POINTS : 0);
        return new SeriesForecast(
                release,
                asOf,
                Status.of(data.found(), waits.p50() == 0, SlowDown.isSeen(data)),
                enough ? futures.range(Future::remaining) : null,
                asked.stream().map(next::apply).toList(),
                rule,
                enough ? waits.when(CurvePath.SIGHT * asOf, time -> Math.max(asOf, data.end() + time)) : null,
                rareBugs == null ? null : rareBugs.answer(),
                band.mapToObj(i -> next.apply(asOf * i / BAND_POINTS)).toList(),
                PaperFits.of(data, extraModels),
                warnings(data, asOf),
                enough ? waits.chanceAtMost(0) : null);
    }

    private static List<Warning> warnings(Series data, double asOf) {
        List<Warning> warnings = new ArrayList<>();
        long idle =
                data.rows().stream().filter(row -> row.effort() == data.end()).count() - 1;
        if (data.axes() == Series.Axes.BOTH && !data.exactTimes() && idle >= IDLE_ROWS) {
            warnings.add(new Warning(
                    Warning.Kind.TESTING_STOPPED,
                    "Testing has stopped: the last " + idle
                            + " rows add no effort. They are not counted as progress."));
        }
        if (data.end() < asOf) {
            warnings.add(new Warning(
                    Warning.Kind.SETUP,
                    "The last known row ends before the as-of point. What came between is unknown, not free of bugs."));
        }
        return warnings;
    }
}
