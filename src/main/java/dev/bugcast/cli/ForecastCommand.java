package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import dev.bugcast.cli.options.HorizonOption;
import dev.bugcast.cli.options.OutputOptions;
import dev.bugcast.cli.options.ShipOnOption;
import dev.bugcast.cli.options.SourceOptions;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.WhatIfOption;
import dev.bugcast.forecast.SeriesForecast;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.html.HtmlReport;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "forecast")
final class ForecastCommand extends Subcommand implements Runnable {

    @Mixin
    private SourceOptions source;

    @Mixin
    private ShipOnOption shipOn;

    @Mixin
    private WhatIfOption whatIf;

    @Mixin
    private HorizonOption horizon;

    @Option(names = "--target-rate", paramLabel = "R")
    private @Nullable String targetRate;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        ShipQuestion question = new ShipQuestion(shipOn.date(), whatIf.changes(), false);
        Subject subject = source.load(terminal());
        output.check(subject instanceof Subject.Dated);
        if (subject instanceof Subject.Dated dated) {
            if (targetRate != null) {
                throw new BadInputException("--target-rate is for a series. For dated bugs use --set "
                        + "releaseWhen=fieldRate:1e-6,testToFieldRatio:50.");
            }
            List<ReleaseReport> releaseReports =
                    dated.underTest().forecast(horizon.horizons, question, new ReplayCache());
            releaseReports.forEach(releaseReport -> output.print(terminal(), releaseReport, releaseReport.summary()));
            output.writeFiles(terminal(), releaseReports);
            return;
        }
        if (!question.equals(ShipQuestion.NONE)) {
            throw new BadInputException(
                    "--ship-on and --what-if need dated bugs. A series file has no days and no people.");
        }
        SeriesForecast forecast = ((Subject.Counts) subject).forecast(horizon.horizons, targetRate);
        output.print(terminal(), forecast);
        if (output.report != null) {
            OutputOptions.writeReport(terminal(), output.report, HtmlReport.of(forecast));
        }
    }
}
