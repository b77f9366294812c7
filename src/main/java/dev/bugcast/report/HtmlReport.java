package dev.bugcast.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.Range;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.Trend;
import dev.bugcast.forecast.When;
import dev.bugcast.report.internal.charts.TrendChart;
import dev.bugcast.report.internal.pages.DecisionPanel;
import dev.bugcast.report.internal.pages.Portfolio;
import dev.bugcast.report.internal.pages.Templates;
import dev.bugcast.report.internal.words.TrendWording;
import dev.bugcast.report.internal.words.Words;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One self-contained page, the answer first. The template escapes every value but the Base64 of the charts. */
public final class HtmlReport {
    private HtmlReport() {}

    public static String of(List<Story> stories) {
        return page(stories.stream().map(HtmlReport::article).toList());
    }

    public static String of(SeriesForecast forecast) {
        Map<String, Object> article = article(
                SeriesWording.summary(forecast),
                forecast.status(),
                forecast.remaining(),
                forecast.fits(),
                SeriesWording.axis(forecast.fits().data()));
        Charts.forecast(forecast).ifPresent(png -> article.put("chart", Templates.base64(png)));
        return page(List.of(article));
    }

    /** A project's row of the index. */
    public record IndexEntry(String key, String health, boolean healthy, Map<String, JsonNode> forecastsByRelease) {}

    public static String index(List<IndexEntry> projects) {
        return new Portfolio(
                        projects,
                        projects.stream()
                                .flatMap(project ->
                                        Portfolio.Row.of(project.key(), project.forecastsByRelease()).stream())
                                .toList())
                .html();
    }

    private static String page(List<Map<String, Object>> articles) {
        return Templates.render(
                "report",
                Map.of(
                        "pageTitle",
                        articles.size() == 1 ? articles.get(0).getOrDefault("title", "") : "Forecasts",
                        "articles",
                        articles));
    }

    private static Map<String, Object> article(Story story) {
        DatedForecast forecast = story.forecast();
        Optional<Trend> leading = TrendWording.leading(forecast);
        Map<String, Object> article = article(
                story.details(),
                forecast.status(),
                leading.isPresent() ? null : forecast.remaining(),
                forecast.fits(),
                "Person-days");
        leading.ifPresent(trend -> article.put("status", trend.direction().word()));
        Optional.ofNullable(forecast.decision()).ifPresent(decision -> {
            article.put("decision", DecisionPanel.of(story, decision));
            article.put("status", decision.verdict().word());
        });
        When<LocalDate> when = forecast.releaseDate();
        if (when != null && leading.isEmpty()) {
            article.put("date", dateCard(forecast, when));
        }
        List<Night> nights = Stream.concat(story.past().stream(), Stream.of(Night.of(forecast)))
                .toList();
        Map.of(
                        "chart",
                        leading.isPresent() ? TrendChart.of(story, null) : Charts.remaining(story),
                        "effortChart",
                        Charts.effort(story.release()),
                        "totalsChart",
                        Charts.totals(nights),
                        "datesChart",
                        Charts.dates(nights))
                .forEach((name, chart) -> chart.ifPresent(png -> article.put(name, Templates.base64(png))));
        List<Map<String, Object>> track = story.trackRecord().ranges().stream()
                .map(range -> Map.<String, Object>of(
                        "asOf",
                        range.asOf(),
                        "said",
                        range.bugs().p10() + " to " + range.bugs().p90(),
                        "actual",
                        range.actual(),
                        "held",
                        range.held() ? "held" : "missed"))
                .toList();
        article.put(
                "dated",
                Map.of(
                        "personDays",
                        forecast.personDays(),
                        "timePause",
                        forecast.timePause().isLimited()
                                ? Words.count(forecast.timePause().days(), "day")
                                : "no limit"));
        article.put("track", track);
        article.put("hasTrack", !track.isEmpty());
        return article;
    }

    private static Map<String, Object> dateCard(DatedForecast forecast, When<LocalDate> when) {
        String label = forecast.settles() ? "Settles" : "Ready";
        return switch (forecast.status()) {
            case GROWING -> Map.of("label", label, "value", "Too early", "range", "bugs are not slowing down yet");
            case READY ->
                Map.of(
                        "label",
                        label,
                        "value",
                        "Probably now",
                        "range",
                        Words.chance(requireNonNull(forecast.chanceReady())) + " likely that "
                                + Words.rule(forecast.rule()));
            default ->
                Map.of(
                        "label",
                        label,
                        "value",
                        Objects.toString(when.p50(), "Not in sight"),
                        "range",
                        when.p10() == null
                                ? "more than two years away"
                                : when.p10() + " to " + Objects.toString(when.p90(), "beyond two years"));
        };
    }

    private static Map<String, Object> article(
            Summary summary, Status status, @Nullable Range remaining, PaperFits fits, String axis) {
        Map<String, Object> article = new HashMap<>();
        article.put("title", summary.title());
        article.put("status", status.word());
        article.put("verdict", StringUtils.capitalize(summary.verdict()));
        Map<Boolean, List<Map<String, String>>> lines = summary.lines().stream()
                .collect(Collectors.partitioningBy(
                        Summary.Line::isWarning, Collectors.mapping(Templates::line, Collectors.toList())));
        article.put("lines", lines.getOrDefault(false, List.of()));
        article.put("warnings", lines.getOrDefault(true, List.of()));
        if (remaining != null) {
            article.put(
                    "remaining", Map.of("value", remaining.p50(), "range", remaining.p10() + " to " + remaining.p90()));
        }
        article.put(
                "fits",
                fits.outcomes().stream()
                        .flatMap(outcome -> outcome instanceof Fit fit ? Stream.of(fit) : Stream.empty())
                        .map(fit -> Map.of(
                                "id",
                                fit.id(),
                                "method",
                                fit.method().word(),
                                "total",
                                FitText.total(fit),
                                "parameters",
                                FitText.parameters(fit)))
                        .toList());
        Charts.fits(fits, axis).ifPresent(png -> article.put("fitsChart", Templates.base64(png)));
        return article;
    }
}
