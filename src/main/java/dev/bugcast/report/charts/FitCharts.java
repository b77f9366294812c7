package dev.bugcast.report.charts;

import static org.apache.commons.lang3.StringUtils.capitalize;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Demonstration;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Prequential;
import dev.bugcast.report.FitSheet;
import dev.bugcast.report.FitWording;
import dev.bugcast.report.SeriesWording;
import dev.bugcast.report.charts.Plot.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The charts of one series' fits. Each model keeps its colour throughout. */
public record FitCharts(FitSheet sheet, List<Series.Row> rows, String axis, List<Fit> models) {
    private static final int MOST_POINTS = 400;

    /** The number of intervals into which exact times are grouped for the rate chart. Single gaps scatter too much. */
    private static final int RATE_INTERVALS = 20;

    private static final double SIGNIFICANT = 1.96;

    public FitCharts(FitSheet sheet) {
        this(sheet, sheet.data().rows(), capitalize(SeriesWording.axis(sheet.data())), sheet.shown());
    }

    Optional<byte[]> curves() {
        Plot plot = new Plot(axis, "Bugs").dots("Observed", Plot.INK, points(this::bugs));
        return withModels(plot, fit -> points(fit.fitted()::get));
    }

    Optional<byte[]> rate() {
        int step = sheet.data().exactTimes() ? Math.max(1, rows.size() / RATE_INTERVALS) : step();
        Plot plot =
                new Plot(axis, "Bugs per unit").withFractions().dots("Observed", Plot.INK, slopes(this::bugs, step));
        return withModels(plot, fit -> slopes(fit.fitted()::get, step()));
    }

    Optional<byte[]> residuals() {
        Plot plot = new Plot(axis, "Observed less fitted").withFractions().level("Exact", Plot.GREY, 0);
        return withModels(plot, fit -> points(i -> bugs(i) - fit.fitted().get(i)));
    }

    Optional<byte[]> trend() {
        Series data = sheet.data();
        List<Point> factors =
                points(i -> LaplaceTrend.of(new Series(rows.subList(0, i + 1), data.axes(), data.exactTimes()))
                        .map(LaplaceTrend::factor)
                        .orElse(Double.NaN));
        return new Plot(axis, "Laplace factor")
                .withFractions()
                .line("So far", Plot.INK, factors)
                .thinLine("Growing below", Plot.GREEN, points(i -> -SIGNIFICANT))
                .thinLine("Falling above", Plot.ORANGE, points(i -> SIGNIFICANT))
                .png(null);
    }

    /** Each model's running prequential log-likelihood minus the best model's, as CASRE shows it. */
    Optional<byte[]> prequential() {
        Plot plot = new Plot(axis, "Log-likelihood, less the best's")
                .withFractions()
                .fromFirstPoint();
        return best().flatMap(best -> withPrequentialSeries(
                plot,
                Prequential::logLikelihood,
                (sum, i) -> new Point(
                        rows.get(best.firstRow() - 1 + i).effort(),
                        sum - best.logLikelihood().get(i))));
    }

    Optional<byte[]> uPlot() {
        Plot plot = new Plot("u", "Share of predictions").withFractions();
        plot.thinLine("Unbiased", Plot.GREY, List.of(new Point(0, 0), new Point(1, 1)));
        return best().flatMap(best -> withPrequentialSeries(
                plot,
                Prequential::uPlot,
                (share, i) -> new Point(i / (best.uPlot().size() - 1.0), share)));
    }

    Optional<byte[]> demonstration() {
        Demonstration test = sheet.extras().demonstration();
        if (test == null) {
            return Optional.empty();
        }
        List<Point> path = new ArrayList<>(List.of(new Point(0, 0)));
        for (Point point : points(this::bugs)) {
            path.add(new Point(point.x(), path.get(path.size() - 1).y()));
            path.add(point);
        }
        double end = Math.max(sheet.data().end(), test.acceptFrom(0)) * 1.1;
        return new Plot(axis, "Bugs")
                .line("Observed", Plot.INK, path)
                .line("Reject above", Plot.ORANGE, boundary(test::rejectUntil, end))
                .line("Accept below", Plot.GREEN, boundary(test::acceptFrom, end))
                .upTo(1.15 * Math.max(sheet.data().found(), 4))
                .png(null);
    }

    /** The two ends of a straight boundary, given the function from bugs to the axis value. */
    private static List<Point> boundary(DoubleUnaryOperator axisAt, double end) {
        double atZero = axisAt.applyAsDouble(0);
        return DoubleStream.of(Math.max(0, atZero), end)
                .mapToObj(x -> new Point(x, (x - atZero) / (axisAt.applyAsDouble(1) - atZero)))
                .toList();
    }

    private Optional<Prequential> prequentialOf(Fit fit) {
        return sheet.extras().predictions().getOrDefault(fit, Optional.empty());
    }

    private Optional<Prequential> best() {
        return models.stream()
                .flatMap(fit -> prequentialOf(fit).stream())
                .max(Comparator.comparingDouble(Prequential::total));
    }

    /** Draws one prequential series for each model. All have the same rows, so a value's index gives its x. */
    private Optional<byte[]> withPrequentialSeries(
            Plot plot, Function<Prequential, List<Double>> figures, BiFunction<Double, Integer, Point> point) {
        return withModels(plot, fit -> {
            List<Double> own = prequentialOf(fit).map(figures).orElse(List.of());
            return IntStream.range(0, own.size())
                    .mapToObj(i -> point.apply(own.get(i), i))
                    .toList();
        });
    }

    private Optional<byte[]> withModels(Plot plot, Function<Fit, List<Point>> points) {
        for (int i = 0; i < models.size(); i++) {
            List<Point> line = points.apply(models.get(i));
            if (!line.isEmpty()) {
                plot.line(new FitWording(models.get(i)).name(), Plot.COLOURS.get(i), line);
            }
        }
        return plot.png(null);
    }

    private double bugs(int row) {
        return rows.get(row).bugs();
    }

    private int step() {
        return 1 + rows.size() / MOST_POINTS;
    }

    /** A point for every {@link #step}th row, counted back from the last so that it is always included. */
    private List<Point> points(IntToDoubleFunction value) {
        return IntStream.range(0, rows.size())
                .filter(i -> (rows.size() - 1 - i) % step() == 0)
                .mapToObj(i -> new Point(rows.get(i).effort(), value.applyAsDouble(i)))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
    }

    private List<Point> slopes(IntToDoubleFunction cumulative, int step) {
        List<Point> slopes = new ArrayList<>();
        Point from = new Point(0, 0);
        for (int i = (rows.size() - 1) % step; i < rows.size(); i += step) {
            Point to = new Point(rows.get(i).effort(), cumulative.applyAsDouble(i));
            if (to.x() > from.x()) {
                slopes.add(new Point((from.x() + to.x()) / 2, (to.y() - from.y()) / (to.x() - from.x())));
                from = to;
            }
        }
        return slopes;
    }
}
