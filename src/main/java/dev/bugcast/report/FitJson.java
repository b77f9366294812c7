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
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Outcome;
import dev.bugcast.fit.Prequential;
import dev.bugcast.fit.Statistics;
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

    static ObjectNode of(Outcome outcome) {
        ObjectNode json = Json.object().put("id", outcome.id());
        if (outcome instanceof Outcome.NotApplicable skipped) {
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
        Statistics statistics = fit.statistics();
        json.put("remaining", fit.remaining())
                .put("logLikelihood", statistics.logLikelihood())
                .put("aic", statistics.aic())
                .put("bic", statistics.bic())
                .put("sse", statistics.sse())
                .put("mse", statistics.mse())
                .put("r2", statistics.r2())
                .put("bias", statistics.bias())
                .put("variation", statistics.variation())
                .put("rmspe", statistics.rmspe())
                .put("instantaneousMtbf", fit.reliability().instantaneousMtbf())
                .put("cumulativeMtbf", fit.reliability().cumulativeMtbf())
                .put("mission", fit.reliability().mission())
                .put("missionReliability", fit.reliability().missionReliability());
        Fit.Checks checks = fit.checks();
        if (checks != null) {
            Fit.Interval total = checks.total();
            json.put("holdoutRmse", checks.holdoutRmse());
            json.set(
                    "totalInterval",
                    total == null
                            ? NullNode.getInstance()
                            : Json.object()
                                    .put("level", 0.95)
                                    .put("low", total.low())
                                    .put("high", total.high()));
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
                .put("targetRate", test.targetRate())
                .put("discrimination", test.discrimination())
                .put("supplierRisk", test.supplierRisk())
                .put("consumerRisk", test.consumerRisk());
    }

    private static ObjectNode label(ObjectNode json, FitSheet sheet) {
        if (sheet.release() != null) {
            json.put("release", sheet.release());
        }
        return sheet.process() == null ? json : json.put("process", sheet.process());
    }
}
