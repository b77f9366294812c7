package dev.bugcast.cli.internal.commands;

import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.cli.internal.shared.HorizonOption;
import dev.bugcast.cli.internal.shared.OutputOptions;
import dev.bugcast.cli.internal.shared.ShipOnOption;
import dev.bugcast.cli.internal.shared.SourceOptions;
import dev.bugcast.cli.internal.shared.Subject;
import dev.bugcast.cli.internal.shared.Typed;
import dev.bugcast.cli.internal.shared.WhatIfOption;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Decision;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.project.internal.ReleasePicks;
import dev.bugcast.report.Story;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "gate")
final class GateCommand extends Subcommand implements Callable<Integer> {
    static final int NOT_TO_SHIP = 3;
    /** An export that ends longer ago than this is worth a word. */
    private static final int OLD_FILE_DAYS = 3;

    @Mixin
    private SourceOptions source;

    @Mixin
    private ShipOnOption shipOn;

    @Mixin
    private WhatIfOption whatIf;

    @Option(names = "--max-age", paramLabel = "HOURS")
    private String maxAge = "36";

    @Mixin
    private HorizonOption horizon;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        ShipQuestion question = new ShipQuestion(shipOn.date(), whatIf.change(), shipOn.date() == null);
        Duration freshness = Duration.ofSeconds((long) (3600 * Math.min(1e6, Typed.positive("--max-age", maxAge))));
        if (!(source.load(terminal(), freshness) instanceof Subject.Dated given)) {
            throw new BadInputException("gate needs dated bugs. A series file has no ship day and no open bugs.");
        }
        output.check(true);
        Story story = oneRelease(beforeItsTag(given))
                .forecast(horizon.horizons, question, new ReplayCache())
                .get(0);
        DatedForecast forecast = story.forecast();
        Decision decision = forecast.decision();
        if (decision == null) {
            throw new BadInputException(whyNoDecision(forecast));
        }
        LocalDate today =
                LocalDate.ofInstant(terminal().now(), given.view().rules().zone());
        if (source.time.asOf == null && forecast.asOf().plusDays(OLD_FILE_DAYS).isBefore(today)) {
            terminal().say("The data end on " + forecast.asOf() + ", so this is the decision as of that day.");
        }
        output.print(terminal(), story, story.brief(null));
        output.writeFiles(terminal(), List.of(story));
        return decision.verdict() == Decision.Verdict.SHIP ? RootCommand.DONE : NOT_TO_SHIP;
    }

    private static String whyNoDecision(DatedForecast forecast) {
        return forecast.warnings().stream()
                .filter(warning -> warning.kind() == Warning.Kind.NOT_A_RELEASE)
                .map(warning -> warning.message() + " To decide all the same, add --ship-on.")
                .findFirst()
                .orElse(
                        forecast.release() == null
                                ? "A whole project never ships. Name its release with --release."
                                : "Release " + forecast.release()
                                        + " has shipped, so there is nothing to decide. For an earlier day, add --as-of.");
    }

    /** A workflow can start on the publishing of a Release. That must not pass for a release that has shipped with its open bugs. */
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
                .map(before -> given.with(before, given.settings()))
                .orElse(given);
    }

    /** The one that is named or, in the store, the only one under test. A file's bugs are otherwise taken as one release. */
    private Subject.Dated oneRelease(Subject.Dated given) {
        ProjectView view = given.view();
        List<String> names = given.namedReleases().isEmpty() && source.isStore()
                ? ReleasePicks.underTest(view)
                : given.namedReleases();
        List<String> open = names.size() < 2 || source.flags.nameReleases()
                ? names
                : names.stream()
                        .filter(name -> !view.release(name).isReleased())
                        .toList();
        if (names.size() > 1 && open.size() != 1) {
            throw new BadInputException(
                    "gate decides on one release. Choose it with --release: " + String.join(", ", names) + ".");
        }
        return given.with(view, given.settings().withFlags(Json.object(Map.of("releases", open))));
    }
}
