package dev.bugcast.report;

import static dev.bugcast.report.Words.about;
import static dev.bugcast.report.Words.count;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.report.Summary.Line;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Says whether a whole project is getting better or worse. */
public final class TrendWording {
    private TrendWording() {}

    /** The trend, if it is the forecast's headline: that is, for a whole project with no ship decision. */
    public static Optional<Trend> leading(DatedForecast forecast) {
        return Optional.ofNullable(forecast.trend())
                .filter(trend -> forecast.release() == null && forecast.decision() == null);
    }

    public static String sentence(Trend trend) {
        String was = Objects.equals(trend.open(), trend.openBefore())
                ? "stayed at "
                : "went from " + trend.openBefore() + " to ";
        return switch (trend.direction()) {
                    case BETTER -> "things are getting better. ";
                    case STEADY ->
                        swung(trend)
                                ? "no lasting change shows yet, since this project often swings as much. "
                                : "things are steady, within their usual ups and downs. ";
                    case WORSE -> "things are getting worse. ";
                }
                + "The last " + Trend.DAYS + " days brought " + count(trend.filed(), "bug") + ", against "
                + trend.filedBefore() + " in the " + Trend.DAYS + " before."
                + (trend.open() == null ? "" : " Open bugs " + was + trend.open() + ".");
    }

    /** Whether a figure has moved by half or more, which nobody would call steady even where it may be chance. */
    private static boolean swung(Trend trend) {
        BiPredicate<Integer, Integer> far =
                (one, other) -> 2 * Math.max(one, other) >= 3 * Math.min(one, other) && Math.abs(one - other) > 2;
        return far.test(trend.filed(), trend.filedBefore())
                || far.test(requireNonNullElse(trend.open(), 0), requireNonNullElse(trend.openBefore(), 0));
    }

    static List<Line> ahead(DatedForecast forecast) {
        return forecast.next().stream()
                .map(next -> new Line(
                        "In the next " + count((long) next.horizon(), "day"),
                        about(next.bugs(), "new bug")
                                + (next.open() == null ? "." : ", and then " + about(next.open(), "open bug") + ".")))
                .toList();
    }
}
