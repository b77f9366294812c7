package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.fit.Fit;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.Status;
import dev.bugcast.forecast.Trend;
import dev.bugcast.report.internal.charts.TrendChart;
import dev.bugcast.report.internal.pages.DecisionPanel;
import dev.bugcast.report.internal.pages.Portfolio;
import dev.bugcast.report.internal.pages.Templates;
import dev.bugcast.report.internal.words.TrendWording;
import dev.bugcast.report.internal.words.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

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
                forecast.fits(),
                SeriesWording.axis(forecast.fits().data()));
        Charts.forecast(forecast).ifPresent(png -> article.put("chart", Templates.base64(png)));
        return page(List.of(article));
    }

    /** A project's row of the index. */
    public record IndexEntry(String key, String health, boolean healthy, Map<String, JsonNode> forecastsByRelease) {}

    public static String index(List<IndexEntry> projects) {
        return new Portfolio(
                        projects.stream()
                                .map(project ->
                                        new Portfolio.Health(project.key(), project.health(), project.healthy()))
                                .toList(),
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
        Map<String, Object> article = article(story.inFull(), forecast.status(), forecast.fits(), "Person-days");
        leading.ifPresent(trend -> article.put("status", trend.direction().word()));
        Optional.ofNullable(forecast.decision()).ifPresent(decision -> {
            article.put("decision", DecisionPanel.of(story, decision));
            article.put("status", decision.verdict().word());
        });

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

    private static Map<String, Object> article(Summary summary, Status status, PaperFits fits, String axis) {
        Map<String, Object> article = new HashMap<>();
        article.put("title", summary.title());
        article.put("status", status.word());
        article.put("verdict", StringUtils.capitalize(summary.verdict()));
        article.put("front", summary.front().stream().map(Templates::line).toList());
        // The tables of open bugs take the place of two lines.
        article.put(
                "lines",
                summary.details().stream()
                        .filter(line -> !List.of(Words.WARNING, Words.BLOCKING, Words.NOT_COUNTED)
                                .contains(line.label()))
                        .map(Templates::line)
                        .toList());
        article.put(
                "warnings",
                summary.details().stream()
                        .filter(line -> line.label().equals(Words.WARNING))
                        .map(Templates::line)
                        .toList());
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
