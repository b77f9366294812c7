package dev.bugcast.forecast;

import static java.util.Objects.requireNonNull;

import dev.bugcast.BadInputException;
import dev.bugcast.effort.Series;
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

    private SeriesForecaster() {}

    /** Uses nothing of the series beyond {@code asOf}. A {@code FieldRate} rule's target is in bugs per unit of the axis. */
    public static SeriesForecast forecast(
            @Nullable String release,
            Series whole,
            double asOf,
            List<Double> horizons,
            ReleaseRule rule,
            List<String> extraModels) {
        Series data = whole.until(asOf);
        Predictive predictive = predictive(data, asOf);
        boolean enough = data.found() >= ProjectView.FEWEST_BUGS;
        RareBugRule rareBugs =
                rule instanceof ReleaseRule.FieldRate rate ? new RareBugRule(data, rate.targetRate()) : null;
        Quantiles waits = predictive.waits(
                rule, data.found(), () -> requireNonNull(rareBugs).waits(predictive, 1, 0));
        // Grouped counts end with their last whole interval, which can be before the as-of point.
        double unseen = asOf - data.end();
        DoubleFunction<Next> next = horizon -> new Next(
                horizon,
                predictive.range(scenario ->
                        scenario.luck().bugs(scenario.expectedBy(unseen + horizon) - scenario.expectedBy(unseen))));
        return new SeriesForecast(
                release,
                asOf,
                Status.of(data.found(), waits.p50() == 0, SlowDown.isSeen(data)),
                enough ? predictive.range(Scenario::remaining) : null,
                (horizons.isEmpty() ? List.of(USUAL_HORIZON * asOf) : horizons)
                        .stream().map(next::apply).toList(),
                rule,
                enough ? waits.when(CurveCourse.SIGHT * asOf, wait -> Math.max(asOf, data.end() + wait)) : null,
                rareBugs == null ? null : rareBugs.answer(),
                enough
                        ? IntStream.rangeClosed(1, BAND_POINTS)
                                .mapToObj(i -> next.apply(asOf * i / BAND_POINTS))
                                .toList()
                        : List.of(),
                PaperFits.of(data, extraModels),
                warnings(data, asOf));
    }

    static Predictive predictive(Series data, double asOf) {
        if (asOf <= 0) {
            throw new BadInputException(
                    "The series has no time or effort above zero yet, so there is no rate to forecast from.");
        }
        return Predictive.of(new CurvePosterior(data), data.end() > 0 ? data.end() : asOf);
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
