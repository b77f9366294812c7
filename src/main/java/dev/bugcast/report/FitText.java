package dev.bugcast.report;

import static dev.bugcast.report.Words.number;

import dev.bugcast.fit.Fit;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.LaplaceTrend;
import dev.bugcast.fit.Method;
import dev.bugcast.fit.SuccessiveReleases.Part;
import dev.bugcast.forecast.PaperFits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fits as tables for the console. */
public final class FitText {
    private FitText() {}

    /** The short table under a forecast. */
    public static String brief(PaperFits fits) {
        record Row(
                String id,
                Method method,
                String total,
                @Nullable Double r2,
                String parameters) {}
        List<Row> rows = new ArrayList<>();
        for (FitResult outcome : fits.shown()) {
            if (outcome instanceof Fit fit) {
                FitWording words = new FitWording(fit);
                rows.add(new Row(
                        fit.id(), fit.method(), words.total(), fit.statistics().r2(), words.parameters()));
            } else if (outcome instanceof FitResult.NotApplicable skipped) {
                rows.add(new Row(skipped.id(), skipped.method(), "-", null, "not fitted: " + skipped.reason()));
            }
        }
        TextTable<Row> table = new TextTable<>(rows)
                .column("model", Row::id)
                .column("method", row -> row.method().word())
                .column("total", Row::total)
                .numbers("R2", Row::r2)
                .column("parameters", Row::parameters);
        return "Single curves, for reference. Each alone is less reliable than the forecast above.\n" + table.text();
    }

    public static String of(FitSheet sheet) {
        List<String> parts = new ArrayList<>(List.of(heading(sheet)));
        if (!sheet.fits().isEmpty()) {
            parts.add(ranking(sheet.fits()));
            parts.add(furtherStatistics(sheet.fits()));
            if (sheet.successive()) {
                parts.add(inherited(sheet));
            }
        }
        parts.add(notes(sheet));
        parts.removeIf(String::isEmpty);
        return String.join("\n", parts) + new FitFindings(sheet).text();
    }

    public static String heading(FitSheet sheet) {
        String name = (sheet.release() == null ? "" : "Release " + Words.printable(sheet.release()) + ": ")
                + Words.count((long) sheet.data().found(), "bug")
                + ("correction".equals(sheet.process()) ? " corrected" : " found");
        String trend = LaplaceTrend.of(sheet.data())
                .map(test -> String.format(Locale.ROOT, " Laplace factor %.3f: %s.", test.factor(), test.reading()))
                .orElse("");
        return name + " by " + SeriesWording.axis(sheet.data()) + " "
                + number(sheet.data().end()) + "." + trend + "\n";
    }

    private static String ranking(List<Fit> fits) {
        return new TextTable<>(fits)
                .column("model", fit -> new FitWording(fit).name())
                .column("method", fit -> fit.method().word())
                .column("total", fit -> new FitWording(fit).total())
                .column("95% interval", fit -> new FitWording(fit).interval())
                .numbers("remaining", Fit::remaining)
                .numbers("AIC", fit -> fit.statistics().aic())
                .numbers("MSE", fit -> fit.statistics().mse())
                .numbers("R2", fit -> fit.statistics().r2())
                .numbers(
                        "held-out RMSE",
                        fit -> fit.checks() == null ? null : fit.checks().holdoutRmse())
                .column("parameters", fit -> new FitWording(fit).parameters())
                .text();
    }

    private static String furtherStatistics(List<Fit> fits) {
        return new TextTable<>(fits)
                .column("model", fit -> new FitWording(fit).name())
                .numbers("log-likelihood", fit -> fit.statistics().logLikelihood())
                .numbers("BIC", fit -> fit.statistics().bic())
                .numbers("SSE", fit -> fit.statistics().sse())
                .numbers("bias", fit -> fit.statistics().bias())
                .numbers("variation", fit -> fit.statistics().variation())
                .numbers("RMSPE", fit -> fit.statistics().rmspe())
                .numbers("MTBF now", fit -> fit.reliability().instantaneousMtbf())
                .numbers("MTBF so far", fit -> fit.reliability().cumulativeMtbf())
                .numbers("mission", fit -> fit.reliability().mission())
                .numbers("reliability", fit -> fit.reliability().missionReliability())
                .text();
    }

    private static String inherited(FitSheet sheet) {
        List<Part> fitted = sheet.parts().stream()
                .filter(part -> part.outcome() instanceof Fit)
                .toList();
        return new TextTable<>(fitted)
                .column("model", part -> part.outcome().id())
                .numbers("own bugs", Part::ownBugs)
                .numbers("inherited bugs", Part::inheritedBugs)
                .text();
    }

    /** Each distinct note, after the names of the models that it applies to. */
    private static String notes(FitSheet sheet) {
        Map<String, String> names = new LinkedHashMap<>();
        BinaryOperator<String> join = (some, next) -> some + ", " + next;
        for (Part part : sheet.parts()) {
            if (part.outcome() instanceof Fit fit) {
                fit.notes().forEach(note -> names.merge(note, new FitWording(fit).name(), join));
            } else if (part.outcome() instanceof FitResult.NotApplicable skipped) {
                names.merge("Does not apply: " + skipped.reason() + ".", skipped.id(), join);
            }
        }
        return names.entrySet().stream()
                .map(note -> Words.printable(note.getValue()) + ": " + note.getKey() + "\n")
                .collect(Collectors.joining());
    }
}
