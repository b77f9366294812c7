package dev.bugcast.report.charts;

import static java.time.temporal.ChronoUnit.DAYS;

import dev.bugcast.effort.DailySeries;
import dev.bugcast.effort.TimePause;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.history.WorkDay;
import dev.bugcast.report.DatedWording;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.TrendWording;
import dev.bugcast.report.Words;
import dev.bugcast.report.charts.Plot.Point;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * The charts of a dated forecast, as PNG. Each is empty if there is too little data, or no way to draw.
 *
 * @param title the heading drawn in the image, or null for none
 */
public record ForecastCharts(ReleaseReport report, @Nullable String title) {
    static final int LEAST_DAYS_AHEAD = 56;
    private static final int TREND_WINDOW = 28;
    /** The other Time-Pause lines are cut off above this multiple of the person-days in use. */
    private static final int MOST_TIMES_THE_EFFORT = 2;

    /** The days ahead to draw: 1.3 times the farthest day of interest plus four weeks, and at least eight weeks. */
    static long daysToShow(long farthest) {
        return Math.max(LEAST_DAYS_AHEAD, farthest * 13 / 10 + 28);
    }

    /**
     * The points of a forecast band: {@code found} plus the range of further bugs at each horizon, starting at 0.
     * {@code position} maps a horizon to its x coordinate.
     */
    static List<Point> band(List<Next> ahead, double found, DoubleUnaryOperator position) {
        return Stream.concat(Stream.of(new Next(0, new Range(0, 0, 0), null)), ahead.stream())
                .map(next -> new Point(position.applyAsDouble(next.horizon()), found, next.bugs()))
                .toList();
    }

    /** The main chart: the trend for a whole project with no verdict, and otherwise the cumulative bugs. */
    public Optional<byte[]> outlook() {
        return TrendWording.leading(report.forecast()).isPresent() ? trend() : remaining();
    }

    /**
     * Cumulative bugs, the forecast's band, and the planned and forecast dates. It ignores {@code title} and draws the
     * forecast's own.
     */
    private Optional<byte[]> remaining() {
        DatedForecast forecast = report.forecast();
        if (forecast.band().isEmpty()) {
            return Optional.empty();
        }
        BugCounts bugs = new BugCounts(report.release());
        LocalDate start = bugs.startOfWork().orElse(forecast.asOf());
        List<LocalDate> days = Stream.concat(
                        report.release().bugs().stream().map(Bug::filed), Stream.of(forecast.asOf()))
                .filter(day -> !day.isBefore(start))
                .distinct()
                .toList();
        LocalDate planned =
                forecast.planned() == null ? null : forecast.planned().date();
        LocalDate likely = forecast.likelyDate();
        LocalDate farthest = ObjectUtils.max(planned, likely);
        long shown = daysToShow(farthest == null ? Forecaster.REMAINING_DAYS : DAYS.between(forecast.asOf(), farthest));
        List<Next> ahead = forecast.band().stream()
                .filter(next -> next.horizon() <= (double) shown)
                .toList();
        Plot plot = new Plot(null, "Bugs").line("Found", Plot.INK, BugCounts.on(days, bugs::found));
        plot.band("Forecast", Plot.BLUE, band(ahead, bugs.found(forecast.asOf()), this::after));
        if (likely != null && !forecast.shipsBefore(likely)) {
            String name = forecast.settles() ? "Settles " : "Ready ";
            plot.mark(
                    (forecast.status() == Status.GROWING ? "First guess " : name) + likely,
                    Plot.GREEN,
                    Plot.at(likely));
        }
        if (planned != null) {
            plot.mark("Planned " + planned, Plot.ORANGE, Plot.at(planned));
        }
        return plot.png(DatedWording.title(forecast));
    }

    /** A whole project's filed, fixed and open bugs over the last year, and the open ones ahead. */
    private Optional<byte[]> trend() {
        BugCounts bugs = new BugCounts(report.release());
        LocalDate today = report.forecast().asOf();
        List<LocalDate> weeks = IntStream.rangeClosed(-52, 0)
                .mapToObj(today::plusWeeks)
                .filter(day -> bugs.found(day) > 0)
                .toList();
        Plot plot = new Plot(null, "Bugs").line("Filed in four weeks", Plot.BLUE, recent(weeks, bugs::found));
        if (report.project().tellsFixes()) {
            List<Point> ahead = new ArrayList<>(List.of(new Point(today, bugs.open(today))));
            for (Next next : report.forecast().next()) {
                Optional.ofNullable(next.open())
                        .ifPresent(open -> ahead.add(new Point(after(next.horizon()), 0, open)));
            }
            ahead.sort(Comparator.comparingDouble(Point::x));
            plot.line("Fixed in four weeks", Plot.GREEN, recent(weeks, bugs::fixed));
            plot.course("Open", Plot.ORANGE, BugCounts.on(weeks, bugs::open), ahead);
            plot.rangeKey(Plot.ORANGE).mark("Today", Plot.INK, Plot.at(today));
        }
        return plot.png(title);
    }

    /**
     * Cumulative effort under each Time-Pause value, as in Figure 1 of Bluvband et al. The one in use is drawn last.
     */
    Optional<byte[]> effort() {
        ReleaseView release = report.release();
        Set<WorkDay> records = release.workDays();
        if (records.isEmpty()) {
            return Optional.empty();
        }
        Plot plot = new Plot(null, "Person-days");
        Function<TimePause.Fixed, List<Point>> course = pause -> {
            DailySeries days = DailySeries.of(release.bugs(), records, pause, release.asOf());
            return days.cumulative(1).rows().stream()
                    .map(row -> new Point(days.date((int) row.time() - 1), row.effort()))
                    .toList();
        };
        TimePause.Fixed inUse = report.forecast().timePause();
        // Without a limit, a few long gaps can give many times the effort, which would flatten all the other lines.
        long most = MOST_TIMES_THE_EFFORT * report.forecast().personDays();
        for (int i = 0; i < TimePause.CANDIDATES.size(); i++) {
            TimePause.Fixed pause = TimePause.CANDIDATES.get(i);
            if (!pause.equals(inUse)) {
                plot.thinLine(
                        Words.pause(pause),
                        Plot.COLOURS.get(i),
                        course.apply(pause).stream()
                                .filter(point -> point.y() <= most)
                                .toList());
            }
        }
        return plot.line(Words.pause(inUse) + ", in use", Plot.INK, course.apply(inUse))
                .png(title);
    }

    /**
     * The expected total of bugs, night by night. A steady forecast is a level line that the found bugs rise toward.
     */
    public Optional<byte[]> totals(List<PastForecast> nights) {
        List<Point> found = new ArrayList<>();
        List<Point> totals = new ArrayList<>();
        for (PastForecast night : nights) {
            found.add(new Point(night.asOf(), (double) night.found()));
            if (night.remaining() != null) {
                totals.add(new Point(Plot.at(night.asOf()), (double) night.found(), night.remaining()));
            }
        }
        Plot plot = new Plot(null, "Bugs").line("Found", Plot.INK, found).band("Expected in all", Plot.BLUE, totals);
        return totals.size() < 2 ? Optional.empty() : plot.png(title);
    }

    /** The forecast date against the night of the forecast. Empty with fewer than two such dates. */
    public Optional<byte[]> dates(List<PastForecast> nights) {
        List<Point> points = nights.stream()
                .flatMap(night -> Stream.ofNullable(night.date()).map(day -> new Point(night.asOf(), Plot.at(day))))
                .toList();
        Plot plot = new Plot(null, null).line("The date, as forecast on each night", Plot.GREEN, points);
        return points.size() < 2 ? Optional.empty() : plot.png(title);
    }

    /** The x coordinate of the date that is {@code days} after the forecast's. */
    private double after(double days) {
        return Plot.at(report.forecast().asOf().plusDays((long) days));
    }

    /** For each day, the rise of a cumulative count over the preceding {@link #TREND_WINDOW} days. */
    private static List<Point> recent(List<LocalDate> days, ToIntFunction<LocalDate> count) {
        return BugCounts.on(days, day -> count.applyAsInt(day) - count.applyAsInt(day.minusDays(TREND_WINDOW)));
    }
}
