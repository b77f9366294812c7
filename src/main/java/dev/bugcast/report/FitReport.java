package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.Outcome;
import dev.bugcast.report.internal.formats.Csv;
import dev.bugcast.report.internal.pages.Templates;
import dev.bugcast.report.internal.words.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits as one self-contained page, and their ranking as CSV. */
public final class FitReport {
    /** More lines than this cannot be told apart. */
    private static final int MOST_SHOWN = 4;

    private static final List<String> COLUMNS = List.of(
            "method",
            "converged",
            "remaining",
            "logLikelihood",
            "aic",
            "bic",
            "sse",
            "mse",
            "r2",
            "bias",
            "variation",
            "rmspe",
            "holdoutRmse");

    private FitReport() {}

    /** The models that the charts show. Those without a likelihood give no rate, and may have rows of their own. */
    public static List<Fit> shown(FitSheet sheet) {
        return sheet.fits().stream()
                .filter(fit -> fit.fitted().size() == sheet.data().rows().size())
                .limit(MOST_SHOWN)
                .toList();
    }

    public static String html(List<FitSheet> sheets) {
        return Templates.render(
                "fits", Map.of("sheets", sheets.stream().map(FitReport::article).toList()));
    }

    /** One row for each model, the best first, with every digit. */
    public static String csv(List<FitSheet> sheets) {
        StringBuilder text = new StringBuilder(Csv.line(Stream.of(
                        List.of("release", "process", "rank", "model", "covariates", "total", "totalLow", "totalHigh"),
                        COLUMNS,
                        List.of("prequentialLogLikelihood", "kolmogorov", "parameters", "notes"))
                .flatMap(List::stream)));
        for (FitSheet sheet : sheets) {
            int rank = 0;
            for (JsonNode model : FitJson.of(List.of(sheet)).path("models")) {
                Function<String, Object> cell = pointer -> model.at(pointer).isNumber()
                        ? model.at(pointer).numberValue()
                        : model.at(pointer).asText("");
                text.append(Csv.line(Stream.of(
                                Stream.of(
                                        cell.apply("/release"),
                                        cell.apply("/process"),
                                        model.path("applies").asBoolean() ? ++rank : "",
                                        cell.apply("/id"),
                                        String.join(" ", Json.texts(model.path("covariates")))),
                                Stream.of("/parameters/N", "/totalInterval/low", "/totalInterval/high")
                                        .map(cell),
                                COLUMNS.stream().map(name -> cell.apply("/" + name)),
                                Stream.of(
                                        cell.apply("/prequential/logLikelihood"),
                                        cell.apply("/prequential/kolmogorov"),
                                        model.path("parameters")
                                                .propertyStream()
                                                .map(entry -> entry.getKey() + "="
                                                        + entry.getValue().asText("unbounded"))
                                                .collect(Collectors.joining(" ")),
                                        String.join(" ", Json.texts(model.path("notes")))
                                                + model.path("reason").asText("")))
                        .flatMap(cells -> cells)));
            }
        }
        return text.toString();
    }

    private static Map<String, Object> article(FitSheet sheet) {
        FitCharts charts = new FitCharts(sheet);
        Map<String, Object> article = new HashMap<>();
        article.put("heading", FitText.heading(sheet).strip());
        Map.of(
                        "curves",
                        charts.curves(),
                        "rate",
                        charts.rate(),
                        "residuals",
                        charts.residuals(),
                        "trend",
                        charts.trend(),
                        "prequential",
                        charts.prequential(),
                        "uPlot",
                        charts.uPlot(),
                        "demonstrationChart",
                        charts.demonstration())
                .forEach((name, chart) -> chart.ifPresent(png -> article.put(name, Templates.base64(png))));
        FitFindings.predicted(sheet).ifPresent(text -> article.put("predicted", text));
        FitFindings.budget(sheet).ifPresent(text -> article.put("budget", text));
        FitFindings.demonstration(sheet).ifPresent(text -> article.put("demonstration", text));
        article.put(
                "predictions",
                FitFindings.predictions(sheet).stream()
                        .map(cells -> Map.of("cells", cells))
                        .toList());
        article.put(
                "fits",
                sheet.fits().stream()
                        .map(fit -> Map.of(
                                "name",
                                FitText.name(fit),
                                "total",
                                FitText.total(fit),
                                "interval",
                                FitText.interval(fit),
                                "aic",
                                Words.number(fit.statistics().aic()),
                                "mse",
                                Words.number(fit.statistics().mse()),
                                "parameters",
                                FitText.parameters(fit),
                                "notes",
                                String.join(" ", fit.notes())))
                        .toList());
        article.put(
                "skipped",
                sheet.parts().stream()
                        .flatMap(part -> part.outcome() instanceof Outcome.NotApplicable skipped
                                ? Stream.of(skipped.id() + " does not apply: " + skipped.reason() + ".")
                                : Stream.empty())
                        .toList());
        return article;
    }
}
