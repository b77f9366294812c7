package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import dev.bugcast.backtest.Backtest;
import dev.bugcast.backtest.DatedBacktest;
import dev.bugcast.backtest.Replay;
import dev.bugcast.backtest.SeriesBacktest;
import dev.bugcast.backtest.ShipDays;
import dev.bugcast.cli.options.FormatOption;
import dev.bugcast.cli.options.HorizonOption;
import dev.bugcast.cli.options.OutputOptions;
import dev.bugcast.cli.options.SourceOptions;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.files.VersionsFile;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.report.BacktestReport;
import dev.bugcast.report.html.ShipDaysReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "backtest")
final class BacktestCommand extends Subcommand implements Runnable {
    private static final List<String> USUAL_HORIZONS = List.of("28", "91", Integer.toString(Forecaster.REMAINING_DAYS));

    @Option(names = "--cases", paramLabel = "FILE")
    private @Nullable Path cases;

    @Option(
            names = "--ship-days",
            description = "Judge each of the last " + ShipDays.MOST
                    + " releases as on its eve, and offer criteria that fit them.")
    private boolean shipDays;

    @Option(names = "--report", paramLabel = "FILE.html")
    private @Nullable Path report;

    @Mixin
    private SourceOptions source;

    @Mixin
    private HorizonOption horizon;

    @Option(names = "--target-rate", paramLabel = "R")
    private @Nullable String targetRate;

    @Mixin
    private FormatOption format;

    @Override
    public void run() {
        if ((shipDays && cases != null) || (report != null && !shipDays)) {
            throw new BadInputException(
                    shipDays ? "Give either --ship-days or --cases." : "--report needs --ship-days.");
        }
        OutputOptions.checkReport(report);
        if (cases != null) {
            if (source.isGiven()) {
                throw new BadInputException("--cases names its own files. Give no other file or project with it.");
            }
            new CaseRunner(source, horizon.horizons, targetRate, format.isJson()).run(cases, terminal());
            return;
        }
        Subject subject = source.load(terminal());
        if (shipDays) {
            judgeShipDays(subject);
            return;
        }
        List<Replay> replays =
                subject instanceof Subject.Dated dated ? replay(dated) : replay((Subject.Counts) subject);
        if (format.isJson()) {
            terminal().print(BacktestReport.json(replays));
        } else {
            terminal().print(BacktestReport.text(replays).stripTrailing());
        }
    }

    private void judgeShipDays(Subject given) {
        if (!(given instanceof Subject.Dated subject)) {
            throw new BadInputException("--ship-days needs dated bugs. A series file has no ship days.");
        }
        sayWarnings(subject);
        ShipDays past = new ShipDays(subject.view(), source.flags.nameReleases() ? subject.namedReleases() : List.of());
        ForecastOptions options = subject.settings().forecastOptions(List.of());
        List<ShipDays.Eve> eves = past.judge(options);
        if (eves.isEmpty()) {
            throw new BadInputException("No release to judge is known to have shipped by "
                    + subject.view().asOf() + ". "
                    + (source.isStore()
                            ? "Mark past versions as released, with their dates."
                            : "Add --versions with a CSV of name,release_date, or with what this prints: "
                                    + VersionsFile.GIT_COMMAND));
        }
        ShipDaysReport record =
                new ShipDaysReport(subject.view().key(), eves, past.offer(options, eves), !source.isStore());
        if (format.isJson()) {
            record.json().forEach(terminal()::print);
            record.findings().forEach(terminal()::say);
        } else {
            terminal().print(record.text());
        }
        if (report != null) {
            OutputOptions.writeReport(terminal(), report, record.html());
        }
    }

    private List<Replay> replay(Subject.Dated subject) {
        sayWarnings(subject);
        // The releases setting only selects what to publish, so a backtest ignores it unless a flag gives it.
        List<Optional<String>> releases =
                source.flags.toJson().has("releases") ? subject.namedOrWhole() : subject.largeReleases();
        ForecastOptions options = subject.settings()
                .forecastOptions(Typed.days(horizon.horizons.isEmpty() ? USUAL_HORIZONS : horizon.horizons));
        List<Backtest.ReplayDate> nights = Backtest.nights(subject.view(), releases);
        ReplayCache cache = new ReplayCache();
        Function<Backtest.ReplayDate, List<Replay>> replay =
                night -> DatedBacktest.replay(subject.view(), night.release(), night.day(), options, cache);
        return terminal().inParallel("Replaying", nights, replay).stream()
                .flatMap(List::stream)
                .toList();
    }

    private static List<Replay> replay(Subject.Counts subject) {
        return subject.untilAsOf().stream()
                .flatMap(release -> SeriesBacktest.replay(release.name(), release.series()).stream())
                .toList();
    }
}
