package dev.bugcast.report.internal.charts;

import static java.util.Objects.requireNonNull;

import dev.bugcast.effort.internal.SortedDays;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.ShipDay;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.history.Bug;
import dev.bugcast.history.ReleaseView;
import dev.bugcast.report.Story;
import dev.bugcast.report.internal.charts.Plot.BandPoint;
import dev.bugcast.report.internal.charts.Plot.Point;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pictures of a ship decision, as PNG. Each is empty where there is nothing to show, or no way to draw. */
public final class ShipCharts {
    private static final int BLUE = Plot.COLOURS.get(0);
    private static final int ORANGE = Plot.COLOURS.get(1);
    private static final int GREEN = Plot.COLOURS.get(2);
    private static final int PINK = Plot.COLOURS.get(3);
    private static final List<Integer> EARLIER_COLOURS = List.of(0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x8A94A0);
    /** The past takes no more than so many times the width of the forecast, unless that is under a quarter. */
    private static final int PAST_FOR_EACH_DAY_AHEAD = 4;

    private static final int SHORTEST_PAST = 91;

    private static final int DAYS_BEFORE_SHIPPING = 120;
    private static final int LEAST_DAYS_AHEAD = 56;

    private ShipCharts() {}

    /** Found, fixed and open bugs so far, and with their ranges through the ship day. */
    public static Optional<byte[]> course(Story story, @Nullable String title) {
        DatedForecast forecast = story.forecast();
        List<Shipping.Tally> ahead = forecast.shipping().untilShipping();
        Decision decision = forecast.decision();
        if (ahead.isEmpty() || decision == null) {
            return Optional.empty();
        }
        List<Bug> bugs = story.release().bugs();
        long daysAhead = ChronoUnit.DAYS.between(
                forecast.asOf(), ahead.get(ahead.size() - 1).date());
        List<LocalDate> days = Collections.max(List.of(
                        startOfWork(bugs),
                        forecast.asOf().minusDays(Math.max(SHORTEST_PAST, PAST_FOR_EACH_DAY_AHEAD * daysAhead))))
                .datesUntil(forecast.asOf().plusDays(1))
                .toList();
        ToIntFunction<LocalDate> found = countBy(bugs.stream().map(Bug::filed));
        ToIntFunction<LocalDate> fixed = countBy(bugs.stream().flatMap(bug -> Stream.ofNullable(bug.resolved())));
        return Plot.png(title, () -> {
            Plot plot = new Plot(null, "Bugs")
                    .course("Found", BLUE, past(days, found), coming(ahead, Shipping.Tally::found));
            if (ahead.get(0).open() != null) {
                plot.course("Fixed", GREEN, past(days, fixed), coming(ahead, Shipping.Tally::fixed))
                        .course(
                                "Open",
                                ORANGE,
                                past(days, day -> found.applyAsInt(day) - fixed.applyAsInt(day)),
                                coming(ahead, Shipping.Tally::open));
            }
            LocalDate day = decision.day().date();
            return plot.rangeKey(Plot.INK)
                    .mark((day.equals(forecast.asOf()) ? "Today " : "Ship day ") + day, Plot.INK, Plot.at(day));
        });
    }

    /** This release's bugs over those of earlier ones, lined up on their ship days. */
    public static Optional<byte[]> againstEarlier(Story story) {
        DatedForecast forecast = story.forecast();
        Shipping shipping = forecast.shipping();
        Decision decision = forecast.decision();
        if (decision == null
                || shipping.earlier().isEmpty()
                || shipping.untilShipping().isEmpty()) {
            return Optional.empty();
        }
        LocalDate shipDay = decision.day().date();
        int today = (int) ChronoUnit.DAYS.between(shipDay, forecast.asOf());
        int first = Math.min(-DAYS_BEFORE_SHIPPING, today - LEAST_DAYS_AHEAD);
        List<BandPoint> ahead = Stream.concat(
                        shipping.untilShipping().stream()
                                .filter(tally -> !tally.date().isAfter(shipDay))
                                .map(tally -> point(
                                        (double) ChronoUnit.DAYS.between(shipDay, tally.date()), 0, tally.found())),
                        shipping.afterShipping().stream()
                                .map(next -> point(next.horizon(), forecast.found(), next.bugs())))
                .toList();
        return Plot.png(null, () -> {
            Plot plot = new Plot("Days from shipping", "Bugs found");
            for (int i = 0; i < shipping.earlier().size(); i++) {
                Shipping.Earlier earlier = shipping.earlier().get(i);
                plot.thinLine(
                        earlier.release(),
                        EARLIER_COLOURS.get(i),
                        around(
                                story.project().release(earlier.release()),
                                earlier.shipped(),
                                first,
                                ShipDay.ESCAPE_DAYS));
            }
            return plot.course("This release", BLUE, around(story.release(), shipDay, first, today), ahead)
                    .rangeKey(BLUE)
                    .mark("Ship day", Plot.INK, 0);
        });
    }

    /** The chance that all criteria hold, by the day of shipping. */
    public static Optional<byte[]> chances(DatedForecast forecast) {
        Decision decision = forecast.decision();
        if (decision == null || decision.chances().isEmpty()) {
            return Optional.empty();
        }
        LocalDate day = decision.day().date();
        LocalDate earliest = decision.shipIfDone();
        long farthest = ChronoUnit.DAYS.between(
                forecast.asOf(), earliest == null ? day.plusMonths(3) : Collections.max(List.of(day, earliest)));
        LocalDate end = forecast.asOf().plusDays(Math.max(LEAST_DAYS_AHEAD, farthest * 13 / 10 + 28));
        return Plot.png(null, () -> {
            Plot plot = new Plot(null, "Chance in %")
                    .upTo(100)
                    .line(
                            "Fit to ship",
                            BLUE,
                            decision.chances().stream()
                                    .filter(each -> !each.date().isAfter(end))
                                    .map(each -> new Point(Plot.at(each.date()), 100 * each.chance()))
                                    .toList())
                    .level("Sure enough", GREEN, 100 * decision.confidence())
                    .mark((day.equals(forecast.asOf()) ? "Today " : "Ship day ") + day, Plot.INK, Plot.at(day));
            return earliest == null || earliest.equals(day)
                    ? plot
                    : plot.mark("Advised day " + earliest, PINK, Plot.at(earliest));
        });
    }

    static ToIntFunction<LocalDate> countBy(Stream<LocalDate> days) {
        int[] sorted = days.mapToInt(day -> (int) day.toEpochDay()).sorted().toArray();
        return day -> SortedDays.countUntil(sorted, (int) day.toEpochDay());
    }

    static List<Point> past(List<LocalDate> days, ToIntFunction<LocalDate> count) {
        return days.stream()
                .map(day -> new Point(Plot.at(day), count.applyAsInt(day)))
                .toList();
    }

    private static List<BandPoint> coming(
            List<Shipping.Tally> ahead, Function<Shipping.Tally, @Nullable Range> figure) {
        return ahead.stream()
                .map(tally -> point(Plot.at(tally.date()), 0, requireNonNull(figure.apply(tally))))
                .toList();
    }

    private static List<Point> around(ReleaseView release, LocalDate shipDay, int from, int to) {
        ToIntFunction<LocalDate> found = countBy(release.bugs().stream().map(Bug::filed));
        return IntStream.rangeClosed(from, to)
                .mapToObj(day -> new Point(day, found.applyAsInt(shipDay.plusDays(day))))
                .toList();
    }

    /** Stragglers can lie years before the work began. It began a little before a tenth of the bugs were in. */
    public static LocalDate startOfWork(List<Bug> bugs) {
        LocalDate tenth = bugs.get(bugs.size() / 10).filed();
        LocalDate start = tenth.minusDays(ChronoUnit.DAYS.between(
                                tenth, bugs.get(bugs.size() / 2).filed())
                        / 2
                + 7);
        return bugs.stream()
                .map(Bug::filed)
                .filter(day -> !day.isBefore(start))
                .findFirst()
                .orElseThrow();
    }

    public static BandPoint point(double x, double found, Range more) {
        return new BandPoint(x, found + (double) more.p10(), found + (double) more.p50(), found + (double) more.p90());
    }
}
