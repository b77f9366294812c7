package dev.bugcast.report.html;

import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.TrackRecord;
import dev.bugcast.forecast.figures.Trend;
import dev.bugcast.report.FitSheet;
import dev.bugcast.report.FitWording;
import dev.bugcast.report.ModelsWording;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.SeriesWording;
import dev.bugcast.report.Summary;
import dev.bugcast.report.TrendWording;
import dev.bugcast.report.Words;
import dev.bugcast.report.charts.Charts;
import dev.bugcast.report.charts.ForecastCharts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One self-contained page, the answer first. The template escapes every value but the Base64 of the charts. */
public final class HtmlReport {
    private HtmlReport() {}

    public static String of(List<ReleaseReport> reports) {
        return page(reports.stream().map(HtmlReport::article).toList());
    }

    public static String of(SeriesForecast forecast) {
        Summary summary = SeriesWording.summary(forecast);
        return page(List.of(new Article(summary, forecast.status(), Charts.forecast(forecast), forecast.fits(), null)));
    }

    /** A page that is drawn already, with a warning above all else. */
    public static String withWarning(String page, String text) {
        return prepend(page, Templates.render("notice", Map.of("text", text)));
    }

    /** A page as the service shows it: with links to the front page and, where there is one, the forecast's issue. */
    public static String withLinks(String page, Optional<String> issueUrl) {
        return prepend(page, Templates.render("links", Map.of("issue", issueUrl)));
    }

    private static String prepend(String page, String html) {
        return StringUtils.replaceOnce(page, "<body>", "<body>\n" + html);
    }

    private static String page(List<Article> articles) {
        String title = articles.size() == 1 ? articles.get(0).summary().title() : "Forecasts";
        return Templates.render("report", Map.of("pageTitle", title, "articles", articles));
    }

    private static Article article(ReleaseReport report) {
        DatedForecast forecast = report.forecast();
        ForecastCharts charts = new ForecastCharts(report, null);
        Enum<?> status = forecast.decision() == null
                ? TrendWording.leading(forecast).<Enum<?>>map(Trend::direction).orElse(forecast.status())
                : forecast.decision().verdict();
        Dated dated = new Dated(
                report, charts, charts.totals(report.nights()), charts.dates(report.nights()), report.trackRecord());
        return new Article(report.inFull(), status, charts.outlook(), forecast.fits(), dated);
    }

    /** What the template reads of one forecast. The status gives its colour. */
    record Article(
            Summary summary,
            Enum<?> status,
            Optional<byte[]> chart,
            PaperFits papers,
            @Nullable Dated dated) {
        /** Tables take the place of the lines on open bugs, and of those on the models. */
        private static final Set<String> SHOWN_APART = Set.of(Words.WARNING, Words.BLOCKING, Words.NOT_COUNTED);

        List<Summary.Line> warnings() {
            return summary.details().stream()
                    .filter(line -> line.label().equals(Words.WARNING))
                    .toList();
        }

        List<Summary.Line> figures() {
            return summary.details().stream()
                    .filter(line -> !SHOWN_APART.contains(line.label()) && !ModelsWording.LABELS.contains(line.label()))
                    .toList();
        }

        List<FitWording> fits() {
            return sheet().fits().stream().map(FitWording::new).toList();
        }

        boolean hasFits() {
            return !sheet().fits().isEmpty();
        }

        Optional<byte[]> fitsChart() {
            return dated == null
                    ? Charts.fits(sheet(), SeriesWording.axis(papers.data()), List.of())
                    : Charts.fits(
                            sheet(),
                            "Person-days",
                            dated.report().forecast().models().answers());
        }

        private FitSheet sheet() {
            return FitSheet.of(null, null, papers.data(), papers.shown());
        }
    }

    /** The parts of a report that only a dated forecast has. */
    record Dated(
            ReleaseReport report,
            ForecastCharts charts,
            Optional<byte[]> totals,
            Optional<byte[]> dates,
            TrackRecord track) {
        Optional<DecisionPanel> decision() {
            return Optional.ofNullable(report.forecast().decision())
                    .map(decision -> new DecisionPanel(report, decision));
        }

        EvidencePanel evidence() {
            return new EvidencePanel(report);
        }

        ModelsWording models() {
            return new ModelsWording(report.forecast());
        }

        String timePause() {
            return Words.pause(report.forecast().timePause());
        }

        boolean hasMoved() {
            return totals.isPresent() || dates.isPresent();
        }

        boolean hasTrack() {
            return !track.ranges().isEmpty();
        }
    }
}
