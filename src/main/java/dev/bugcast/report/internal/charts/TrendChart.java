package dev.bugcast.report.internal.charts;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Next;
import dev.bugcast.history.Bug;
import dev.bugcast.report.Story;
import dev.bugcast.report.internal.charts.Plot.BandPoint;
import dev.bugcast.report.internal.charts.Plot.Point;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The picture of a whole project: its filed, fixed and open bugs over the last year, and the open ones ahead. */
public final class TrendChart {
    private static final int WINDOW = 28;

    private TrendChart() {}

    public static Optional<byte[]> of(Story story, @Nullable String title) {
        DatedForecast forecast = story.forecast();
        List<Bug> bugs = story.release().bugs();
        ToIntFunction<LocalDate> filed = ShipCharts.countBy(bugs.stream().map(Bug::filed));
        ToIntFunction<LocalDate> fixed =
                ShipCharts.countBy(bugs.stream().flatMap(bug -> Stream.ofNullable(bug.resolved())));
        ToIntFunction<LocalDate> open = day -> filed.applyAsInt(day) - fixed.applyAsInt(day);
        LocalDate today = forecast.asOf();
        List<LocalDate> weeks = IntStream.rangeClosed(-52, 0)
                .mapToObj(today::plusWeeks)
                .filter(day -> filed.applyAsInt(day) > 0)
                .toList();
        Function<ToIntFunction<LocalDate>, List<Point>> recent =
                count -> ShipCharts.past(weeks, day -> count.applyAsInt(day) - count.applyAsInt(day.minusDays(WINDOW)));
        int now = open.applyAsInt(today);
        List<BandPoint> ahead = Stream.concat(
                        Stream.of(new BandPoint(Plot.at(today), now, now, now)),
                        forecast.next().stream()
                                .sorted(Comparator.comparingDouble(Next::horizon))
                                .flatMap(next -> Stream.ofNullable(next.open())
                                        .map(range -> ShipCharts.point(
                                                Plot.at(today.plusDays((long) next.horizon())), 0, range))))
                .toList();
        return Plot.png(title, () -> {
            Plot plot = new Plot(null, "Bugs").line("Filed in four weeks", Plot.COLOURS.get(0), recent.apply(filed));
            return story.project().tellsFixes()
                    ? plot.line("Fixed in four weeks", Plot.COLOURS.get(2), recent.apply(fixed))
                            .course("Open", Plot.COLOURS.get(1), ShipCharts.past(weeks, open), ahead)
                            .rangeKey(Plot.COLOURS.get(1))
                            .mark("Today", Plot.INK, Plot.at(today))
                    : plot;
        });
    }
}
