package dev.bugcast.report.charts;

import static java.time.temporal.ChronoUnit.DAYS;
import static java.util.Objects.requireNonNull;

import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.Shipping;
import dev.bugcast.forecast.Shipping.Tally;
import dev.bugcast.forecast.figures.EarlierRelease;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.ShipDay;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.charts.Plot.Point;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** The pictures of a ship decision, as PNG. Each is empty where there is nothing to show, or no way to draw. */
public record ShipCharts(
        ReleaseReport report, Decision decision, @Nullable String title) {
    private static final List<Integer> EARLIER_COLOURS =
            List.of(Plot.ORANGE, Plot.GREEN, Plot.PINK, Plot.COLOURS.get(4), Plot.GREY);
    /**
     * The chart shows at most this many past days for each forecast day, or {@link #SHORTEST_PAST} days if that is
     * more.
     */
    private static final int PAST_FOR_EACH_DAY_AHEAD = 4;

    private static final int SHORTEST_PAST = 91;
    private static final int DAYS_BEFORE_SHIPPING = 120;

    /** Found, fixed and open bugs so far, and with their ranges through the ship day. */
    Optional<byte[]> course() {
        List<Tally> ahead = report.forecast().shipping().untilShipping();
        if (ahead.isEmpty()) {
            return Optional.empty();
        }
        BugCounts bugs = new BugCounts(report.release());
        long daysAhead = DAYS.between(today(), ahead.get(ahead.size() - 1).date());
        LocalDate earliest = today().minusDays(Math.max(SHORTEST_PAST, PAST_FOR_EACH_DAY_AHEAD * daysAhead));
        LocalDate first = bugs.startOfWork().filter(earliest::isBefore).orElse(earliest);
        List<LocalDate> days = first.datesUntil(today().plusDays(1)).toList();
        Plot plot = new Plot(null, "Bugs");
        plot.course("Found", Plot.BLUE, BugCounts.on(days, bugs::found), coming(ahead, Tally::found));
        if (ahead.get(0).open() != null) {
            plot.course("Fixed", Plot.GREEN, BugCounts.on(days, bugs::fixed), coming(ahead, Tally::fixed));
            plot.course("Open", Plot.ORANGE, BugCounts.on(days, bugs::open), coming(ahead, Tally::open));
        }
        return withShipDay(plot.rangeKey(Plot.INK)).png(title);
    }

    /** This release's bugs over those of earlier ones, lined up on their ship days. */
    Optional<byte[]> againstEarlier() {
        Shipping shipping = report.forecast().shipping();
        if (shipping.earlier().isEmpty() || shipping.untilShipping().isEmpty()) {
            return Optional.empty();
        }
        LocalDate shipDay = decision.day().date();
        int today = (int) DAYS.between(shipDay, today());
        int first = Math.min(-DAYS_BEFORE_SHIPPING, today - ForecastCharts.LEAST_DAYS_AHEAD);
        Plot plot = new Plot("Days from shipping", "Bugs found");
        for (int i = 0; i < shipping.earlier().size(); i++) {
            EarlierRelease earlier = shipping.earlier().get(i);
            List<Point> line = around(earlier.release(), earlier.shipped(), first, ShipDay.ESCAPE_DAYS);
            plot.thinLine(earlier.release(), EARLIER_COLOURS.get(i % EARLIER_COLOURS.size()), line);
        }
        Stream<Point> before = shipping.untilShipping().stream()
                .filter(tally -> !tally.date().isAfter(shipDay))
                .map(tally -> new Point((double) DAYS.between(shipDay, tally.date()), 0, tally.found()));
        Stream<Point> after = shipping.afterShipping().stream()
                .map(next -> new Point(next.horizon(), report.forecast().found(), next.bugs()));
        List<Point> past = around(report.forecast().release(), shipDay, first, today);
        plot.course(
                "This release", Plot.BLUE, past, Stream.concat(before, after).toList());
        return plot.rangeKey(Plot.BLUE).mark("Ship day", Plot.INK, 0).png(title);
    }

    /** The chance that all criteria hold, by the day of shipping. */
    Optional<byte[]> chances() {
        if (decision.chances().isEmpty()) {
            return Optional.empty();
        }
        LocalDate day = decision.day().date();
        LocalDate advised = decision.shipIfDone();
        long farthest = DAYS.between(today(), advised == null ? day.plusMonths(3) : ObjectUtils.max(day, advised));
        LocalDate end = today().plusDays(ForecastCharts.daysToShow(farthest));
        List<Point> chances = decision.chances().stream()
                .filter(each -> !each.date().isAfter(end))
                .map(each -> new Point(each.date(), 100 * each.chance()))
                .toList();
        Plot plot = new Plot(null, "Chance in %").upTo(100).line("Fit to ship", Plot.BLUE, chances);
        withShipDay(plot.level("Sure enough", Plot.GREEN, 100 * decision.confidence()));
        if (advised != null && !advised.equals(day)) {
            plot.mark("Advised day " + advised, Plot.PINK, Plot.at(advised));
        }
        return plot.png(title);
    }

    private LocalDate today() {
        return report.forecast().asOf();
    }

    private Plot withShipDay(Plot plot) {
        LocalDate day = decision.day().date();
        return plot.mark((day.equals(today()) ? "Today " : "Ship day ") + day, Plot.INK, Plot.at(day));
    }

    private static List<Point> coming(List<Tally> ahead, Function<Tally, @Nullable Range> figure) {
        return ahead.stream()
                .map(tally -> new Point(Plot.at(tally.date()), 0, requireNonNull(figure.apply(tally))))
                .toList();
    }

    private List<Point> around(@Nullable String release, LocalDate shipDay, int from, int to) {
        BugCounts bugs = new BugCounts(report.project().release(release));
        return IntStream.rangeClosed(from, to)
                .mapToObj(day -> new Point(day, bugs.found(shipDay.plusDays(day))))
                .toList();
    }
}
