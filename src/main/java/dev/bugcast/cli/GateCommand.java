package dev.bugcast.cli;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import dev.bugcast.cli.options.HorizonOption;
import dev.bugcast.cli.options.OutputOptions;
import dev.bugcast.cli.options.ShipOnOption;
import dev.bugcast.cli.options.SourceOptions;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.Typed;
import dev.bugcast.cli.options.WhatIfOption;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.ReleaseReport;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "gate")
final class GateCommand extends Subcommand implements Callable<Integer> {
    static final int NOT_TO_SHIP = 3;
    /** A quiet project has no record for days, so its export looks older than it is. */
    private static final int OLDEST_FILE_DAYS = 7;

    @Mixin
    private SourceOptions source;

    @Mixin
    private ShipOnOption shipOn;

    @Mixin
    private WhatIfOption whatIf;

    @Option(names = "--max-age", paramLabel = "HOURS")
    private @Nullable String maxAge;

    @Mixin
    private HorizonOption horizon;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        ShipQuestion question = new ShipQuestion(shipOn.date(), whatIf.changes(), shipOn.date() == null);
        output.checkForTheGate();
        Subject.Dated given = freshData();
        ReleaseReport releaseReport = oneRelease(beforeItsTag(given).underTest())
                .forecast(horizon.horizons, question, new ReplayCache())
                .get(0);
        DatedForecast forecast = releaseReport.forecast();
        Decision decision = forecast.decision();
        if (decision == null) {
            throw new BadInputException(whyNoDecision(forecast));
        }
        LocalDate today =
                LocalDate.ofInstant(terminal().now(), given.view().rules().zone());
        if (source.time.asOf == null && forecast.asOf().isBefore(today)) {
            terminal().say("The data end on " + forecast.asOf() + ", so this is the decision as of that day.");
        }
        output.print(terminal(), releaseReport, releaseReport.brief(null));
        output.writeFiles(terminal(), List.of(releaseReport));
        return decision.verdict() == Decision.Verdict.SHIP ? RootCommand.DONE : NOT_TO_SHIP;
    }

    private Subject.Dated freshData() {
        Duration allowed = maxAge == null
                ? null
                : Duration.ofSeconds((long) (3600 * Math.min(1e6, Typed.positive("--max-age", maxAge))));
        if (source.isStore()) {
            return source.project(terminal()).noOlderThan(allowed);
        }
        if (!(source.load(terminal()) instanceof Subject.Dated file)) {
            throw new BadInputException("gate needs dated bugs. A series file has no ship day and no open bugs.");
        }
        if (source.time.asOf == null) {
            refuseIfStale(file, allowed);
        }
        return file;
    }

    private void refuseIfStale(Subject.Dated file, @Nullable Duration allowed) {
        LocalDate last = file.view().asOf();
        LocalDate today =
                LocalDate.ofInstant(terminal().now(), file.view().rules().zone());
        Duration age = Duration.between(file.provenance().readAt(), terminal().now());
        if (allowed == null ? last.plusDays(OLDEST_FILE_DAYS).isBefore(today) : age.compareTo(allowed) > 0) {
            String limit = allowed == null
                    ? "the gate allows " + OLDEST_FILE_DAYS + " days"
                    : "--max-age allows " + allowed.toHours();
            throw new OperationException("The file is stale: its last record is of " + last + ", " + age.toHours()
                    + " hours ago, and " + limit
                    + ". Export it again, allow its age with --max-age HOURS, or name the day with --as-of.");
        }
    }

    private static String whyNoDecision(DatedForecast forecast) {
        return forecast.warnings().stream()
                .filter(warning -> warning.kind() == Warning.Kind.NOT_A_RELEASE)
                .map(warning -> warning.message() + " To decide all the same, add --ship-on.")
                .findFirst()
                .orElse(
                        forecast.release() == null
                                ? "A whole project never ships. Name its release with --release."
                                : "Release " + forecast.release() + " has shipped, so there is nothing to decide. For "
                                        + "an earlier day, add --as-of.");
    }

    /**
     * A workflow can start on the publishing of a Release. That must not pass for a release that has shipped with its
     * open bugs.
     */
    private static Subject.Dated beforeItsTag(Subject.Dated given) {
        ProjectView view = given.view();
        return given.namedReleases().stream()
                .filter(name -> view.dateReleases().isPresent()
                        && view.calendar().shipped(name).equals(Optional.of(view.asOf())))
                .findFirst()
                .map(name -> view.withoutVersions(view.calendar().spellings(name)))
                .filter(before -> before.dateReleases()
                        .flatMap(dates ->
                                dates.nextAs(given.settings().releases().get(0)))
                        .isPresent())
                .map(given::with)
                .orElse(given);
    }

    /** The one that is named, or the only one of several that has yet to ship. */
    private Subject.Dated oneRelease(Subject.Dated given) {
        ProjectView view = given.view();
        List<String> names = given.namedReleases();
        List<String> open = names.size() < 2 || source.flags.nameReleases()
                ? names
                : names.stream()
                        .filter(name -> !view.release(name).isReleased())
                        .toList();
        if (names.size() > 1 && open.size() != 1) {
            throw new BadInputException(
                    "gate decides on one release. Choose it with --release: " + String.join(", ", names) + ".");
        }
        return given.about(open);
    }
}
