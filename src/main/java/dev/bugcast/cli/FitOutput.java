package dev.bugcast.cli;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.BadInputException;
import dev.bugcast.cli.options.FormatOption;
import dev.bugcast.cli.options.OutputOptions;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.Terminal;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.effort.Covariates;
import dev.bugcast.effort.Series;
import dev.bugcast.effort.TimePause;
import dev.bugcast.fit.Demonstration;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.Fitter;
import dev.bugcast.fit.Prequential;
import dev.bugcast.forecast.PauseFit;
import dev.bugcast.report.FitJson;
import dev.bugcast.report.FitSheet;
import dev.bugcast.report.FitText;
import dev.bugcast.report.OutputFile;
import dev.bugcast.report.SeriesWording;
import dev.bugcast.report.Words;
import dev.bugcast.report.html.FitReport;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code fit} does with its fits: judges them, and prints or saves them. */
final class FitOutput {
    private static final double USUAL_RISK = 0.1;

    @Option(names = "--prequential")
    private boolean prequential;

    @Option(names = "--target-rate", paramLabel = "R")
    private @Nullable String targetRate;

    @Option(names = "--supplier-risk", paramLabel = "P")
    private @Nullable String supplierRisk;

    @Option(names = "--consumer-risk", paramLabel = "P")
    private @Nullable String consumerRisk;

    @Option(names = "--discrimination", paramLabel = "RATIO")
    private @Nullable String discrimination;

    @Option(names = "--report", paramLabel = "FILE.html")
    private @Nullable Path report;

    @Option(names = "--ranking", paramLabel = "FILE.csv")
    private @Nullable Path ranking;

    @Mixin
    private FormatOption format;

    /** Validates the output options, so that a bad one fails before the fitting. */
    void check() {
        OutputOptions.checkReport(report);
        demonstration();
    }

    /** Adds the prequential checks: of all fits with {@code --prequential}, or else of those that a report shows. */
    FitSheet judged(FitSheet sheet, Fitter fitter, Covariates covariates) {
        List<Fit> fits = prequential ? sheet.fits() : (report == null ? List.of() : sheet.shown());
        Map<Fit, Optional<Prequential>> predictions = new LinkedHashMap<>();
        fits.parallelStream()
                .map(fit -> Map.entry(fit, Prequential.of(fitter, fit, sheet.data(), covariates)))
                .sorted(Comparator.comparingDouble(
                        entry -> -entry.getValue().map(Prequential::total).orElse(Double.NEGATIVE_INFINITY)))
                .forEachOrdered(entry -> predictions.put(entry.getKey(), entry.getValue()));
        return sheet.with(new FitSheet.Extras(predictions, sheet.extras().allocation(), demonstration()));
    }

    void give(Terminal terminal, Subject subject, List<FitSheet> sheets) {
        if (format.isJson()) {
            terminal.print(FitJson.of(sheets));
        } else {
            terminal.print(
                    String.join("\n", sheets.stream().map(FitText::of).toList()).stripTrailing());
        }
        if (ranking != null) {
            OutputFile.write(ranking, FitReport.csv(sheets));
            terminal.say("Wrote the ranking " + ranking);
        }
        if (report != null) {
            OutputOptions.writeReport(
                    terminal, report, FitReport.html(name(subject), sheets, sheet -> unit(subject, sheet)));
        }
    }

    private static String name(Subject subject) {
        return subject instanceof Subject.Dated dated ? dated.view().key() : "a series of counts";
    }

    private static String unit(Subject subject, FitSheet sheet) {
        if (!(subject instanceof Subject.Dated dated)) {
            return "The " + SeriesWording.axis(sheet.data()) + " is in the file's own unit.";
        }
        if (sheet.data().axes() == Series.Axes.TIME) {
            return "Time is in calendar days.";
        }
        TimePause.Fixed pause =
                PauseFit.resolve(dated.settings().timePause(), dated.view().release(sheet.release()));
        return "Effort is in person-days. Time-Pause: " + Words.pause(pause) + ".";
    }

    private @Nullable Demonstration demonstration() {
        if (targetRate == null) {
            if (supplierRisk != null || consumerRisk != null || discrimination != null) {
                throw new BadInputException("The risks and the discrimination ratio need --target-rate.");
            }
            return null;
        }
        return new Demonstration(
                Typed.positive("--target-rate", targetRate),
                Typed.positive("--discrimination", requireNonNullElse(discrimination, "2")),
                risk("--supplier-risk", supplierRisk),
                risk("--consumer-risk", consumerRisk));
    }

    private static double risk(String flag, @Nullable String text) {
        double risk = text == null ? USUAL_RISK : Typed.unsigned(text);
        if (!(risk > 0 && risk < 0.5)) {
            throw new BadInputException(flag + " must be above 0 and under 0.5, such as 0.1, not \"" + text + "\".");
        }
        return risk;
    }
}
