package dev.bugcast.report.html;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.SuccessiveReleases;
import dev.bugcast.report.FitFindings;
import dev.bugcast.report.FitJson;
import dev.bugcast.report.FitSheet;
import dev.bugcast.report.FitText;
import dev.bugcast.report.FitWording;
import dev.bugcast.report.TextTable;
import dev.bugcast.report.charts.FitCharts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits as one self-contained page, and their ranking as CSV. */
public final class FitReport {

    /** Named as in the JSON. */
    private static final List<String> FIGURES =
            List.of("logLikelihood", "aic", "bic", "sse", "mse", "r2", "bias", "variation", "rmspe", "holdoutRmse");

    private FitReport() {}

    /**
     * The page for the fits to one project or file.
     *
     * @param unit says what a sheet's axis measures, in a sentence
     */
    public static String html(String subject, List<FitSheet> sheets, Function<FitSheet, String> unit) {
        List<Article> articles =
                sheets.stream().map(sheet -> article(sheet, unit.apply(sheet))).toList();
        return Templates.render("fits", Map.of("subject", subject, "sheets", articles));
    }

    /** One row for each model, the best first, with every digit. */
    public static String csv(List<FitSheet> sheets) {
        List<JsonNode> models = new ArrayList<>();
        for (FitSheet sheet : sheets) {
            int rank = 0;
            for (JsonNode model : FitJson.of(List.of(sheet)).path("models")) {
                models.add(model.path("applies").asBoolean() ? ((ObjectNode) model).put("rank", ++rank) : model);
            }
        }
        TextTable<JsonNode> table = new TextTable<>(models)
                .column("release", at("/release"))
                .column("process", at("/process"))
                .column("rank", at("/rank"))
                .column("model", at("/id"))
                .column("covariates", model -> joined(model.path("covariates")))
                .column("total", at("/parameters/N"))
                .column("totalLow", at("/totalInterval/low"))
                .column("totalHigh", at("/totalInterval/high"));
        Stream.concat(Stream.of("method", "converged", "remaining"), FIGURES.stream())
                .forEach(name -> table.column(name, at("/" + name)));
        return table.column("prequentialLogLikelihood", at("/prequential/logLikelihood"))
                .column("kolmogorov", at("/prequential/kolmogorov"))
                .column("parameters", FitReport::parameters)
                .column(
                        "notes",
                        model -> joined(model.path("notes"))
                                + model.path("reason").asText(""))
                .csv();
    }

    private static Function<JsonNode, Object> at(String pointer) {
        return model -> model.at(pointer).isNumber()
                ? model.at(pointer).numberValue()
                : model.at(pointer).asText("");
    }

    private static String joined(JsonNode texts) {
        return String.join(" ", Json.texts(texts));
    }

    private static String parameters(JsonNode model) {
        return model.path("parameters")
                .propertyStream()
                .map(entry -> entry.getKey() + "=" + entry.getValue().asText("unbounded"))
                .collect(Collectors.joining(" "));
    }

    /** What the template reads. */
    record Article(
            String heading,
            String unit,
            FitCharts charts,
            FitFindings findings,
            List<FitWording> fits,
            List<FitResult> skipped) {}

    private static Article article(FitSheet sheet, String unit) {
        List<FitWording> fits = sheet.fits().stream().map(FitWording::new).toList();
        List<FitResult> skipped = sheet.parts().stream()
                .map(SuccessiveReleases.Part::outcome)
                .filter(FitResult.NotApplicable.class::isInstance)
                .toList();
        return new Article(
                FitText.heading(sheet).strip(), unit, new FitCharts(sheet), new FitFindings(sheet), fits, skipped);
    }
}
