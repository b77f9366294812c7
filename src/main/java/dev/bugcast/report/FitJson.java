package dev.bugcast.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.effort.Series;
import dev.bugcast.fit.Allocation;
import dev.bugcast.fit.CovariateModels;
import dev.bugcast.fit.Demonstration;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Prequential;
import dev.bugcast.fit.SuccessiveReleases;
import java.util.List;
import java.util.Optional;

/** Fits as JSON. A forecast's {@code models} holds the same entries. */
public final class FitJson {
    private FitJson() {}

    public static ObjectNode of(List<FitSheet> sheets) {
        ObjectNode json = Json.object();
        ArrayNode models = json.putArray("models");
        ArrayNode trends = json.putArray("trends");
        for (FitSheet sheet : sheets) {
            Optional<LaplaceTrend> trend = LaplaceTrend.of(sheet.data());
            label(trends.addObject(), sheet)
                    .put("laplace", trend.map(LaplaceTrend::factor).orElse(null))
                    .put("reading", trend.map(LaplaceTrend::reading).orElse(null));
            Optional.ofNullable(sheet.extras().allocation())
                    .ifPresent(allocation -> json.set("budget", of(allocation)));
            Optional.ofNullable(sheet.extras().demonstration())
                    .ifPresent(test ->
                            json.withArrayProperty("demonstrations").add(label(of(test, sheet.data()), sheet)));
            for (SuccessiveReleases.Part part : sheet.parts()) {
                ObjectNode entry = label(of(part.outcome()), sheet);
                Optional.ofNullable(sheet.extras().predictions().get(part.outcome()))
                        .ifPresent(judged -> entry.set(
                                "prequential", judged.<JsonNode>map(FitJson::of).orElse(NullNode.getInstance())));
                models.add(
                        sheet.successive()
                                ? entry.put("ownBugs", part.ownBugs()).put("inheritedBugs", part.inheritedBugs())
                                : entry);
            }
        }
        return json;
    }

    static ObjectNode of(FitResult outcome) {
        ObjectNode json = Json.object().put("id", outcome.id());
        if (outcome instanceof FitResult.NotApplicable skipped) {
            json.put("method", skipped.method().word())
                    .put("applies", false)
                    .put("reason", skipped.reason())
                    .put("converged", false)
                    .putObject("parameters");
            return json.putNull("logLikelihood").putNull("sse").putNull("mse").putNull("r2");
        }
        Fit fit = (Fit) outcome;
        json.put("method", fit.method().word()).put("applies", true).put("converged", fit.converged());
        fit.parameters().forEach(json.putObject("parameters")::put);
        if (CovariateModels.ids().contains(fit.id())) {
            json.set("covariates", Json.array(fit.covariates()));
        }
        json.put("remaining", fit.remaining()).setAll(FigureJson.fields(fit.statistics()));
        json.setAll(FigureJson.fields(fit.reliability()));
        Fit.Checks checks = fit.checks();
        if (checks != null) {
            json.put("holdoutRmse", checks.holdoutRmse()).putNull("totalInterval");
            if (checks.total() != null) {
                json.putObject("totalInterval").put("level", 0.95).setAll(FigureJson.fields(checks.total()));
            }
        }
        return json.set("notes", Json.array(fit.notes()));
    }

    private static JsonNode of(Prequential judged) {
        return Json.object()
                .put("firstRow", judged.firstRow())
                .put("logLikelihood", judged.total())
                .put("kolmogorov", judged.kolmogorov())
                .set("uPlot", Json.array(judged.uPlot()));
    }

    private static JsonNode of(Allocation allocation) {
        ObjectNode json = of(allocation.best())
                .put("total", allocation.budget())
                .put("model", allocation.model().id());
        json.set("farBelowObserved", Json.array(allocation.farBelowObserved()));
        return json.set("withinObserved", of(allocation.withinObserved()));
    }

    private static ObjectNode of(Allocation.Share share) {
        return Json.object().put("expectedBugs", share.expectedBugs()).set("allocation", Json.object(share.effort()));
    }

    private static ObjectNode of(Demonstration test, Series data) {
        Demonstration.Result result = test.of(data);
        return Json.object()
                .put("verdict", Spelling.word(result.verdict()))
                .put("firstReached", Spelling.word(result.first()))
                .put("acceptAt", result.acceptAt())
                .setAll(FigureJson.fields(test));
    }

    private static ObjectNode label(ObjectNode json, FitSheet sheet) {
        if (sheet.release() != null) {
            json.put("release", sheet.release());
        }
        return sheet.process() == null ? json : json.put("process", sheet.process());
    }
}
