package dev.bugcast.report;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Prequential;
import dev.bugcast.report.internal.charts.Plot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** The charts of one series' fits. Each model keeps its colour throughout. */
final class FitCharts {
    private static final int MOST_POINTS = 400;

    /** Single gaps scatter too much to show a rate, so exact times are counted in this many stretches. */
    private static final int STRETCHES = 20;

    private static final int GREY = 0x8A94A0;
    private static final double SIGNIFICANT = 1.96;

    private final FitSheet sheet;
    private final List<Series.Row> rows;
    private final String axis;
    private final List<Fit> models;

    FitCharts(FitSheet sheet) {
        this.sheet = sheet;
        this.rows = sheet.data().rows();
        this.axis = StringUtils.capitalize(SeriesWording.axis(sheet.data()));
        this.models = FitReport.shown(sheet);
    }

    Optional<byte[]> curves() {
        return Plot.png(
                null,
                () -> withModels(
                        new Plot(axis, "Bugs")
                                .dots(
                                        "Observed",
                                        Plot.INK,
                                        points(i -> rows.get(i).bugs())),
                        fit -> points(fit.fitted()::get)));
    }

    Optional<byte[]> rate() {
        int step = sheet.data().exactTimes() ? Math.max(1, rows.size() / STRETCHES) : 1 + rows.size() / MOST_POINTS;
        return Plot.png(
                null,
                () -> withModels(
                        new Plot(axis, "Bugs per unit")
                                .withFractions()
                                .dots(
                                        "Observed",
                                        Plot.INK,
                                        slopes(i -> rows.get(i).bugs(), step)),
                        fit -> slopes(fit.fitted()::get, 1 + rows.size() / MOST_POINTS)));
    }

    Optional<byte[]> residuals() {
        return Plot.png(
                null,
                () -> withModels(
                        new Plot(axis, "Observed less fitted").withFractions().level("Exact", GREY, 0),
                        fit -> points(i -> rows.get(i).bugs() - fit.fitted().get(i))));
    }

    Optional<byte[]> trend() {
        List<Plot.Point> factors = points(i -> LaplaceTrend.of(new Series(
                        rows.subList(0, i + 1),
                        sheet.data().axes(),
                        sheet.data().exactTimes()))
                .map(LaplaceTrend::factor)
                .orElse(Double.NaN));
        return Plot.png(
                null,
                () -> new Plot(axis, "Laplace factor")
                        .withFractions()
                        .line("So far", Plot.INK, factors)
                        .thinLine("Growing below", Plot.COLOURS.get(2), points(i -> -SIGNIFICANT))
                        .thinLine("Falling above", Plot.COLOURS.get(1), points(i -> SIGNIFICANT)));
    }

    /** Against the best of them, as CASRE shows it. */
    Optional<byte[]> prequential() {
        return models.stream()
                .flatMap(fit -> judged(fit).stream())
                .max(Comparator.comparingDouble(Prequential::total))
                .flatMap(best -> Plot.png(
                        null,
                        () -> withModels(
                                new Plot(axis, "Log-likelihood, less the best's")
                                        .withFractions()
                                        .fromFirstPoint(),
                                fit -> judged(fit).stream()
                                        .flatMap(own -> IntStream.range(
                                                        0, own.logLikelihood().size())
                                                .mapToObj(i -> new Plot.Point(
                                                        rows.get(own.firstRow() - 1 + i)
                                                                .effort(),
                                                        own.logLikelihood().get(i)
                                                                - best.logLikelihood()
                                                                        .get(i))))
                                        .toList())));
    }

    Optional<byte[]> uPlot() {
        return models.stream().allMatch(fit -> judged(fit).isEmpty())
                ? Optional.empty()
                : Plot.png(
                        null,
                        () -> withModels(
                                new Plot("u", "Share of predictions")
                                        .withFractions()
                                        .thinLine(
                                                "Unbiased", GREY, List.of(new Plot.Point(0, 0), new Plot.Point(1, 1))),
                                fit -> judged(fit).stream()
                                        .flatMap(own -> IntStream.range(
                                                        0, own.uPlot().size())
                                                .mapToObj(i -> new Plot.Point(
                                                        i / (own.uPlot().size() - 1.0),
                                                        own.uPlot().get(i))))
                                        .toList()));
    }

    Optional<byte[]> demonstration() {
        return Optional.ofNullable(sheet.extras().demonstration())
                .flatMap(test -> Plot.png(null, () -> {
                    List<Plot.Point> path = new ArrayList<>(List.of(new Plot.Point(0, 0)));
                    for (Plot.Point point : points(i -> rows.get(i).bugs())) {
                        path.addAll(List.of(
                                new Plot.Point(
                                        point.x(), path.get(path.size() - 1).y()),
                                point));
                    }
                    double end = Math.max(sheet.data().end(), test.acceptFrom(0)) * 1.1;
                    double top = 1.15 * Math.max(sheet.data().found(), 4);
                    return new Plot(axis, "Bugs")
                            .line("Observed", Plot.INK, path)
                            .line("Reject above", Plot.COLOURS.get(1), boundary(test::rejectUntil, end))
                            .line("Accept below", Plot.COLOURS.get(2), boundary(test::acceptFrom, end))
                            .upTo(top);
                }));
    }

    /** It is a straight line, given as the axis by the bugs. */
    private static List<Plot.Point> boundary(DoubleUnaryOperator axisAt, double end) {
        double atZero = axisAt.applyAsDouble(0);
        return DoubleStream.of(Math.max(0, atZero), end)
                .mapToObj(x -> new Plot.Point(x, (x - atZero) / (axisAt.applyAsDouble(1) - atZero)))
                .toList();
    }

    private Optional<Prequential> judged(Fit fit) {
        return sheet.extras().predictions().getOrDefault(fit, Optional.empty());
    }

    private Plot withModels(Plot plot, Function<Fit, List<Plot.Point>> points) {
        for (int i = 0; i < models.size(); i++) {
            List<Plot.Point> line = points.apply(models.get(i));
            if (!line.isEmpty()) {
                plot.line(FitText.name(models.get(i)), Plot.COLOURS.get(i), line);
            }
        }
        return plot;
    }

    /** Counted back from the last row, which is always among them. */
    private List<Plot.Point> points(IntToDoubleFunction value) {
        int step = 1 + rows.size() / MOST_POINTS;
        return IntStream.range(0, rows.size())
                .filter(i -> (rows.size() - 1 - i) % step == 0)
                .mapToObj(i -> new Plot.Point(rows.get(i).effort(), value.applyAsDouble(i)))
                .filter(point -> Double.isFinite(point.y()))
                .toList();
    }

    private List<Plot.Point> slopes(IntToDoubleFunction cumulative, int step) {
        List<Plot.Point> slopes = new ArrayList<>();
        Plot.Point from = new Plot.Point(0, 0);
        for (int i = (rows.size() - 1) % step; i < rows.size(); i += step) {
            Plot.Point to = new Plot.Point(rows.get(i).effort(), cumulative.applyAsDouble(i));
            if (to.x() > from.x()) {
                slopes.add(new Plot.Point((from.x() + to.x()) / 2, (to.y() - from.y()) / (to.x() - from.x())));
                from = to;
            }
        }
        return slopes;
    }
}
