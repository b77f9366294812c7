package dev.bugcast.report;

import static dev.bugcast.report.internal.words.Words.number;
import static java.util.Objects.requireNonNullElse;

import dev.bugcast.fit.Fit;
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Outcome;
import dev.bugcast.fit.Statistics;
import dev.bugcast.fit.SuccessiveReleases;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.report.internal.formats.TextTable;
import dev.bugcast.report.internal.words.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Fits as tables for the console. */
public final class FitText {
    private FitText() {}

    /** The short table under a forecast. */
    public static String brief(PaperFits fits) {
        TextTable table = new TextTable("model", "method", "total", "R2", "parameters");
        for (Outcome outcome : fits.outcomes()) {
            if (outcome instanceof Fit fit) {
                table.add(
                        fit.id(),
                        fit.method().word(),
                        total(fit),
                        number(fit.statistics().r2()),
                        parameters(fit));
            } else if (outcome instanceof Outcome.NotApplicable skipped) {
                table.add(skipped.id(), skipped.method().word(), "-", "-", "not fitted: " + skipped.reason());
            }
        }
        return "Single curves, for reference. Each alone is less reliable than the forecast above.\n" + table;
    }

    public static String of(FitSheet sheet) {
        TextTable ranking = new TextTable(
                "model",
                "method",
                "total",
                "95% interval",
                "remaining",
                "AIC",
                "MSE",
                "R2",
                "held-out RMSE",
                "parameters");
        TextTable more = new TextTable(
                "model",
                "log-likelihood",
                "BIC",
                "SSE",
                "bias",
                "variation",
                "RMSPE",
                "MTBF now",
                "MTBF so far",
                "mission",
                "reliability");
        TextTable inherited = new TextTable("model", "own bugs", "inherited bugs");
        Map<String, List<String>> idsByNote = new LinkedHashMap<>();
        for (SuccessiveReleases.Part part : sheet.parts()) {
            if (part.outcome() instanceof Fit fit) {
                addRows(fit, ranking, more);
                inherited.add(fit.id(), number(part.ownBugs()), number(part.inheritedBugs()));
                fit.notes()
                        .forEach(note -> idsByNote
                                .computeIfAbsent(note, unused -> new ArrayList<>())
                                .add(name(fit)));
            } else if (part.outcome() instanceof Outcome.NotApplicable skipped) {
                idsByNote
                        .computeIfAbsent("Does not apply: " + skipped.reason() + ".", unused -> new ArrayList<>())
                        .add(skipped.id());
            }
        }
        StringBuilder text = new StringBuilder(heading(sheet));
        if (sheet.parts().stream().anyMatch(part -> part.outcome() instanceof Fit)) {
            text.append('\n')
                    .append(ranking)
                    .append('\n')
                    .append(more)
                    .append(sheet.successive() ? "\n" + inherited : "");
        }
        text.append(idsByNote.isEmpty() ? "" : "\n");
        idsByNote.forEach((note, ids) -> text.append(Words.printable(String.join(", ", ids)))
                .append(": ")
                .append(note)
                .append('\n'));
        return text + FitFindings.text(sheet);
    }

    /** With its covariates, where it has any. */
    static String name(Fit fit) {
        return fit.id() + (fit.covariates().isEmpty() ? "" : "(" + String.join(",", fit.covariates()) + ")");
    }

    static String parameters(Fit fit) {
        return fit.parameters().entrySet().stream()
                .filter(entry -> !entry.getKey().equals("N"))
                .map(entry ->
                        entry.getKey() + "=" + (entry.getValue() == null ? "unbounded" : number(entry.getValue())))
                .collect(Collectors.joining(" "));
    }

    static String total(Fit fit) {
        return fit.total() == null && fit.parameters().containsKey("N") ? "unbounded" : number(fit.total());
    }

    static String heading(FitSheet sheet) {
        String name = (sheet.release() == null ? "" : "Release " + Words.printable(sheet.release()) + ": ")
                + Words.count((long) sheet.data().found(), "bug")
                + ("correction".equals(sheet.process()) ? " corrected" : " found");
        String trend = LaplaceTrend.of(sheet.data())
                .map(test -> String.format(Locale.ROOT, " Laplace factor %.3f: %s.", test.factor(), test.reading()))
                .orElse("");
        return name + " by " + SeriesWording.axis(sheet.data()) + " "
                + number(sheet.data().end()) + "." + trend + "\n";
    }

    private static void addRows(Fit fit, TextTable ranking, TextTable more) {
        Statistics s = fit.statistics();
        Fit.Checks checks = requireNonNullElse(fit.checks(), new Fit.Checks(null, null));
        ranking.add(
                name(fit),
                fit.method().word(),
                total(fit),
                interval(fit),
                number(fit.remaining()),
                number(s.aic()),
                number(s.mse()),
                number(s.r2()),
                number(checks.holdoutRmse()),
                parameters(fit));
        Fit.Reliability r = fit.reliability();
        more.add(
                name(fit),
                number(s.logLikelihood()),
                number(s.bic()),
                number(s.sse()),
                number(s.bias()),
                number(s.variation()),
                number(s.rmspe()),
                number(r.instantaneousMtbf()),
                number(r.cumulativeMtbf()),
                number(r.mission()),
                number(r.missionReliability()));
    }

    static String interval(Fit fit) {
        Fit.Interval total = fit.checks() == null ? null : fit.checks().total();
        return total == null
                ? "-"
                : number(total.low()) + (total.high() == null ? " or more" : " to " + number(total.high()));
    }
}
