package dev.bugcast.report.charts;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Models;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.report.DatedWording;
import dev.bugcast.report.FitSheet;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.SeriesWording;
import dev.bugcast.report.charts.Plot.Point;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bugcast's charts, as PNG. Each is empty where there is nothing to show, or no way to draw. */
public final class Charts {
    private Charts() {}

    /**
     * The one picture of a forecast: the way to the ship day where there is a decision, and else to the release rule's
     * date.
     */
    public static Optional<byte[]> forecast(ReleaseReport report) {
        String title = DatedWording.title(report.forecast());
        Decision decision = report.forecast().decision();
        return decision == null
                ? new ForecastCharts(report, title).outlook()
                : new ShipCharts(report, decision, title).course();
    }

    public static Optional<byte[]> forecast(SeriesForecast forecast) {
        Series data = forecast.fits().data();
        List<Point> band = ForecastCharts.band(forecast.band(), data.found(), horizon -> forecast.asOf() + horizon);
        Plot plot = found(data, SeriesWording.axis(data)).band("Forecast", Plot.BLUE, band);
        return forecast.band().isEmpty() ? Optional.empty() : plot.png(null);
    }

    /** Bugs against effort, with the papers' fits. Those that have an answer go on past today, until they level off. */
    public static Optional<byte[]> fits(FitSheet sheet, String axis, List<Models.Answer> answers) {
        List<Fit> drawn = sheet.rowByRow(Plot.COLOURS.size());
        Plot plot = found(sheet.data(), axis);
        for (int i = 0; i < drawn.size(); i++) {
            Fit fit = drawn.get(i);
            Stream<Point> ahead = answers.stream()
                    .filter(answer -> answer.id().equals(fit.id()))
                    .flatMap(answer -> answer.ahead().stream())
                    .map(point -> new Point(point.effort(), point.bugs()));
            plot.line(
                    fit.id(),
                    Plot.COLOURS.get(i),
                    Stream.concat(points(sheet.data(), fit.fitted()::get).stream(), ahead)
                            .toList());
        }
        if (!answers.isEmpty()) {
            plot.mark("Today", Plot.GREY, sheet.data().end());
        }
        return drawn.isEmpty() ? Optional.empty() : plot.png(null);
    }

    private static Plot found(Series data, String axis) {
        return new Plot(axis, "Bugs")
                .line(
                        "Found",
                        Plot.INK,
                        points(data, row -> data.rows().get(row).bugs()));
    }

    private static List<Point> points(Series data, IntToDoubleFunction bugs) {
        return IntStream.range(0, data.rows().size())
                .mapToObj(row -> new Point(data.rows().get(row).effort(), bugs.applyAsDouble(row)))
                .toList();
    }
}
