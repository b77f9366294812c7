package dev.bugcast.report;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.Next;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.Status;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import dev.bugcast.report.internal.charts.Plot;
import dev.bugcast.report.internal.charts.Plot.BandPoint;
import dev.bugcast.report.internal.charts.Plot.Point;
import dev.bugcast.report.internal.charts.ShipCharts;
import dev.bugcast.report.internal.charts.TrendChart;
import dev.bugcast.report.internal.words.DatedWording;
import dev.bugcast.report.internal.words.TrendWording;
import dev.bugcast.report.internal.words.Words;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bugcast's charts, as PNG. Each is empty where there is nothing to show, or no way to draw. */
public final class Charts {
    private static final int BLUE = Plot.COLOURS.get(0);
    private static final int ORANGE = Plot.COLOURS.get(1);
    private static final int GREEN = Plot.COLOURS.get(2);

    private static final int LEAST_DAYS_AHEAD = 56;

    private Charts() {}

    /** The one picture of a forecast: the way to the ship day where there is a decision, and else to the release rule's date. */
    public static Optional<byte[]> forecast(Story story) {
        DatedForecast forecast = story.forecast();
        if (TrendWording.leading(forecast).isPresent()) {
            return TrendChart.of(story, DatedWording.name(forecast) + " on " + forecast.asOf());
        }
        return forecast.decision() == null
                ? remaining(story)
                : ShipCharts.course(story, DatedWording.name(forecast) + " on " + forecast.asOf());
    }

    /** Bugs so far, the forecast's band, and the planned and forecast dates. */
    static Optional<byte[]> remaining(Story story) {
        DatedForecast forecast = story.forecast();
        if (forecast.band().isEmpty()) {
            return Optional.empty();
        }
        List<Bug> bugs = story.release().bugs();
        SortedMap<LocalDate, Integer> found = new TreeMap<>(Map.of(forecast.asOf(), bugs.size()));
        for (int i = 0; i < bugs.size(); i++) {
            found.put(bugs.get(i).filed(), i + 1);
        }
        if (!bugs.isEmpty()) {
            found.headMap(ShipCharts.startOfWork(bugs)).clear();
        }
        LocalDate planned =
                forecast.planned() == null ? null : forecast.planned().date();
        LocalDate likely = forecast.likelyDate();
        long farthest = Stream.of(planned, likely)
                .filter(Objects::nonNull)
                .mapToLong(day -> ChronoUnit.DAYS.between(forecast.asOf(), day))
                .max()
                .orElse(Forecaster.REMAINING_DAYS);
        List<Next> ahead = forecast.band().stream()
                .filter(next -> next.horizon() <= Math.max(LEAST_DAYS_AHEAD, 1.3 * (double) farthest + 28))
                .toList();
        return Plot.png(DatedWording.name(forecast) + " on " + forecast.asOf(), () -> {
            Plot plot = new Plot(null, "Bugs")
                    .line(
                            "Found",
                            Plot.INK,
                            found.entrySet().stream()
                                    .map(day -> new Point(Plot.at(day.getKey()), day.getValue()))
                                    .toList())
                    .band(
                            "Forecast",
                            BLUE,
                            band(
                                    ahead,
                                    bugs.size(),
                                    days -> Plot.at(forecast.asOf().plusDays((long) days))));
            if (likely != null) {
                String name = forecast.settles() ? "Settles " : "Ready ";
                plot.mark(
                        (forecast.status() == Status.GROWING ? "First guess " : name) + likely, GREEN, Plot.at(likely));
            }
            return planned == null ? plot : plot.mark("Planned " + planned, ORANGE, Plot.at(planned));
        });
    }

    static Optional<byte[]> forecast(SeriesForecast forecast) {
        Series data = forecast.fits().data();
        return forecast.band().isEmpty()
                ? Optional.empty()
                : Plot.png(
                        null,
                        () -> new Plot(SeriesWording.axis(data), "Bugs")
                                .line("Found", Plot.INK, observed(data))
                                .band(
                                        "Forecast",
                                        BLUE,
                                        band(forecast.band(), data.found(), horizon -> forecast.asOf() + horizon)));
    }

    /** Bugs against effort, with the papers' fits. */
    static Optional<byte[]> fits(PaperFits fits, String axis) {
        List<Series.Row> rows = fits.data().rows();
        List<Fit> drawn = fits.outcomes().stream()
                .flatMap(outcome -> outcome instanceof Fit fit && fit.fitted().size() == rows.size()
                        ? Stream.of(fit)
                        : Stream.empty())
                .limit(Plot.COLOURS.size())
                .toList();
        return drawn.isEmpty()
                ? Optional.empty()
                : Plot.png(null, () -> {
                    Plot plot = new Plot(axis, "Bugs").line("Found", Plot.INK, observed(fits.data()));
                    for (int i = 0; i < drawn.size(); i++) {
                        List<Double> fitted = drawn.get(i).fitted();
                        plot.line(
                                drawn.get(i).id(),
                                Plot.COLOURS.get(i),
                                IntStream.range(0, rows.size())
                                        .mapToObj(row -> new Point(rows.get(row).effort(), fitted.get(row)))
                                        .toList());
                    }
                    return plot;
                });
    }

    /** Cumulative effort under each Time-Pause value, as in Figure 1 of Bluvband et al. */
    static Optional<byte[]> effort(ReleaseView release) {
        Set<WorkDay> records = release.workDays();
        return records.isEmpty()
                ? Optional.empty()
                : Plot.png(null, () -> {
                    Plot plot = new Plot(null, "Person-days");
                    for (int i = 0; i < TimePause.CANDIDATES.size(); i++) {
                        TimePause.Fixed pause = TimePause.CANDIDATES.get(i);
                        DailySeries days = DailySeries.of(release.bugs(), records, pause, release.asOf());
                        List<Point> points = days.cumulative(1).rows().stream()
                                .map(row -> new Point(Plot.at(days.date((int) row.time() - 1)), row.effort()))
                                .toList();
                        plot.line(
                                pause.isLimited() ? Words.count(pause.days(), "day") : "no limit",
                                Plot.COLOURS.get(i),
                                points);
                    }
                    return plot;
                });
    }

    /** The expected total of bugs, night by night. A steady forecast is a level line that the found bugs rise toward. */
    static Optional<byte[]> totals(List<Night> nights) {
        List<BandPoint> points = nights.stream()
                .flatMap(night -> Stream.ofNullable(night.remaining())
                        .map(left -> ShipCharts.point(Plot.at(night.asOf()), (double) night.found(), left)))
                .toList();
        return points.size() < 2
                ? Optional.empty()
                : Plot.png(
                        null,
                        () -> new Plot(null, "Bugs")
                                .line(
                                        "Found",
                                        Plot.INK,
                                        nights.stream()
                                                .map(night -> new Point(Plot.at(night.asOf()), (double) night.found()))
                                                .toList())
                                .band("Expected in all", BLUE, points));
    }

    static Optional<byte[]> dates(List<Night> nights) {
        List<Point> points = nights.stream()
                .flatMap(night ->
                        Stream.ofNullable(night.date()).map(date -> new Point(Plot.at(night.asOf()), Plot.at(date))))
                .toList();
        return points.size() < 2
                ? Optional.empty()
                : Plot.png(null, () -> new Plot(null, null).line("The date, as forecast on each night", GREEN, points));
    }

    private static List<Point> observed(Series data) {
        return data.rows().stream()
                .map(row -> new Point(row.effort(), row.bugs()))
                .toList();
    }

    private static List<BandPoint> band(List<Next> ahead, double found, DoubleUnaryOperator position) {
        return Stream.concat(Stream.of(new Next(0, new Range(0, 0, 0))), ahead.stream())
                .map(next -> ShipCharts.point(position.applyAsDouble(next.horizon()), found, next.bugs()))
                .toList();
    }
}
