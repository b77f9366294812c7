package dev.bugcast.cli.options;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.forecast.PaperFits;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.publish.CommentBlocks;
import dev.bugcast.report.Explanation;
import dev.bugcast.report.FitText;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.ModelsWording;
import dev.bugcast.report.OutputFile;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.SeriesWording;
import dev.bugcast.report.Summary;
import dev.bugcast.report.html.HtmlReport;
import dev.bugcast.report.html.JunitReport;
import dev.bugcast.tracker.TextMarkup;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to do with forecasts: print them, and write a report or the files that explain them. */
public final class OutputOptions {
    enum Format {
        TEXT,
        JSON,
        MARKDOWN,
        JUNIT
    }

    @Option(names = "--format", paramLabel = "FORMAT", descriptionKey = "forecast-format")
    private Format format = Format.TEXT;

    @Option(names = "--report", paramLabel = "FILE.html")
    public @Nullable Path report;

    @Option(names = "--explain", paramLabel = "DIR")
    private @Nullable Path explain;

    @Option(names = "--show-models")
    private boolean showModels;

    /** Fails now for what could not be done later, so that a typing error costs no run. */
    public void check(boolean dated) {
        if (format == Format.JUNIT) {
            throw new BadInputException("--format junit is for gate. Here it is text, json or markdown.");
        }
        if (explain != null && !dated) {
            throw new BadInputException("--explain lists issues, and a series file has none.");
        }
        checkReport(report);
    }

    public void checkForTheGate() {
        checkReport(report);
    }

    public static void checkReport(@Nullable Path report) {
        if (report != null && !report.toString().toLowerCase(Locale.ROOT).matches(".*\\.html?")) {
            throw new BadInputException("--report must name a file that ends in .html, not " + report + ".");
        }
    }

    /** The summary is the text format's: the whole one, or the one for a comment. */
    public void print(Terminal terminal, ReleaseReport releaseReport, Summary summary) {
        terminal.print(
                switch (format) {
                    case TEXT ->
                        summary.text() + models(releaseReport.forecast().fits()) + pauses(releaseReport);
                    case JSON ->
                        Json.write(
                                showModels
                                        ? ForecastJson.addTimePauses(
                                                releaseReport.forecast(), ForecastJson.of(releaseReport))
                                        : ForecastJson.of(releaseReport));
                    case MARKDOWN -> CommentBlocks.markdown(releaseReport);
                    case JUNIT -> JunitReport.of(releaseReport);
                });
    }

    public void print(Terminal terminal, SeriesForecast forecast) {
        Summary summary = SeriesWording.summary(forecast);
        if (isJson()) {
            terminal.print(ForecastJson.of(forecast));
        } else if (format == Format.MARKDOWN) {
            terminal.print(TextMarkup.MARKDOWN.of(CommentBlocks.of(summary, Set.of(), List.of(), List.of())));
        } else {
            terminal.print(summary.text() + models(forecast.fits()));
        }
    }

    /** The table of fitted models, where it was asked for. */
    private String models(PaperFits fits) {
        return showModels ? "\n" + FitText.brief(fits) : "";
    }

    private String pauses(ReleaseReport releaseReport) {
        return showModels ? "\n" + new ModelsWording(releaseReport.forecast()).pausesAsText() : "";
    }

    public void writeFiles(Terminal terminal, List<ReleaseReport> releaseReports) {
        writeFiles(terminal, releaseReports, List.of());
    }

    /** The report opens with the failures of the run that made it. */
    public void writeFiles(Terminal terminal, List<ReleaseReport> releaseReports, List<String> failures) {
        if (report != null) {
            String html = HtmlReport.of(releaseReports);
            String warning = "The run that made this report failed. " + String.join(" ", failures);
            writeReport(terminal, report, failures.isEmpty() ? html : HtmlReport.withWarning(html, warning));
        }
        if (explain != null) {
            Explanation.write(explain, releaseReports);
            terminal.say("Wrote issues.csv and daily.csv in " + explain);
        }
    }

    public static void writeReport(Terminal terminal, Path file, String html) {
        OutputFile.write(file, html);
        terminal.say("Wrote the report " + file);
    }

    public boolean wantsFiles() {
        return report != null || explain != null;
    }

    public boolean isJson() {
        return format == Format.JSON;
    }
}
