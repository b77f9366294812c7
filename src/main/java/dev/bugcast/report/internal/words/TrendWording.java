package dev.bugcast.report.internal.words;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Trend;
import dev.bugcast.report.Summary.Line;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Says whether a whole project is getting better or worse. */
public final class TrendWording {
    private TrendWording() {}

    /** Such a project's forecast leads with its trend. */
    public static Optional<Trend> leading(DatedForecast forecast) {
        return Optional.ofNullable(forecast.trend())
                .filter(trend -> forecast.release() == null && forecast.decision() == null);
    }

    public static String sentence(Trend trend) {
        return switch (trend.direction()) {
                    case BETTER -> "things are getting better. ";
                    case STEADY -> "things are steady, within their usual ups and downs. ";
                    case WORSE -> "things are getting worse. ";
                }
                + "The last " + Trend.DAYS + " days brought " + Words.count(trend.filed(), "bug") + ", against "
                + trend.filedBefore() + " in the " + Trend.DAYS + " before."
                + (trend.open() == null
                        ? ""
                        : " Open bugs "
                                + (Objects.equals(trend.open(), trend.openBefore())
                                        ? "stayed at "
                                        : "went from " + trend.openBefore() + " to ")
                                + trend.open() + ".");
    }

    static List<Line> ahead(DatedForecast forecast) {
        return forecast.next().stream()
                .map(next -> new Line(
                        "In the next " + Words.count((long) next.horizon(), "day"),
                        Words.about(next.bugs(), "new bug")
                                + (next.open() == null
                                        ? "."
                                        : ", and then " + Words.about(next.open(), "open bug") + ".")))
                .toList();
    }
}
