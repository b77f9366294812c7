package dev.bugcast.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.config.Config;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.predict.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.publish.ForecastWriter;
import dev.bugcast.report.Provenance;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.store.Database;
import dev.bugcast.store.Lock;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.Tracker;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One project's job: sync, forecast, publish. Nothing is published unless the read was complete. */
public record NightlyRun(
        Tracker tracker, Database database, Config config, Config.Project project, Environment environment) {
    private static final Warning WHOLE_PROJECT = new Warning(
            Warning.Kind.WHOLE_PROJECT,
            "No version has " + ProjectView.FEWEST_BUGS
                    + " bugs and a recent one, so this forecast takes all of the project's bugs as one release.");

    /** The forecasts that were made, and what went wrong with some of them. */
    public record Result(List<ReleaseReport> reports, List<String> failures) {}

    /**
     * Runs the job under the project's lock.
     *
     * @param scheduled the time at which the service's run was due; null for other runs. Success is logged at this
     *     time, since Quartz may fire slightly early
     */
    public Result run(RunRequest request, @Nullable Instant scheduled) {
        try (Lock lock = database.lock(project.key(), environment.sleeper())) {
            Instant started = environment.clock().instant();
            LocalDate today = LocalDate.ofInstant(started, config.zone());
            LocalDate asOf = asOf(request.asOf(), today);
            TrackedProject tracked = tracker.project(project.key());
            StoredProject stored = new StoredProject(database, project);
            Notes notes = stored.notes();
            ProjectReading reading =
                    new SettingsChoice(tracked, stored, config, request.flags(), asOf, environment).read();
            ReplayCache replays = StoredReplays.read(notes);
            Forecaster forecaster = new Forecaster(reading.view(), replays);
            List<ReleaseReport> reports = reading.releases().stream()
                    .map(release -> report(forecaster, reading, release.orElse(null), request))
                    .toList();

            Publication publication = new Publication(this, tracked.board(reading.settings(), database), reading);
            List<String> failures = publication.failures;
            if (request.dryRun()) {
                reports.forEach(publication::sayWhatItWouldDo);
                return new Result(reports, failures);
            }

            // A forecast for a past date is not added to the track record, and goes to chat only if it replaces a
            // "ship" verdict.
            boolean tonight = asOf.equals(today);
            PageKeeper pages = new PageKeeper(stored, config, reading, request.horizons(), scheduled != null);
            List<ForecastWriter.Outcome> published = new ArrayList<>();
            List<ReleaseReport> shown = new ArrayList<>();
            for (ReleaseReport report : reports) {
                lock.confirm();
                if (tonight) {
                    reading.nights().keep(report.forecast());
                }
                pages.leaveShip(report);
                Optional<ForecastWriter.Outcome> outcome = publication.publish(report);
                outcome.ifPresent(pages::keep);
                outcome.filter(each -> tonight || each.leftShip()).ifPresent(published::add);
                shown.add(outcome.map(ForecastWriter.Outcome::report).orElse(report));
            }
            publication.tell(published);

            if (tonight && request.flags().isEmpty()) {
                StoredFieldChoice.tonight(reading.view(), notes).ifPresent(choice -> choice.keep(notes));
                StoredReplays.write(notes, replays);
                pages.keepOnly(reports);
                if (failures.isEmpty()) {
                    publication.withdrawTheRest(today);
                    new RunLog(database, project.key()).succeeded(requireNonNullElse(scheduled, started));
                }
            }
            return new Result(shown, failures);
        }
    }

    /** Only the job's first step: it brings the store up to date, and writes nothing to the tracker. */
    public ProjectReading read(@Nullable LocalDate day, JsonNode flags) {
        try (Lock unused = database.lock(project.key(), environment.sleeper())) {
            LocalDate asOf = asOf(day, LocalDate.ofInstant(environment.clock().instant(), config.zone()));
            StoredProject stored = new StoredProject(database, project);
            return new SettingsChoice(tracker.project(project.key()), stored, config, flags, asOf, environment).read();
        }
    }

    private LocalDate asOf(@Nullable LocalDate asked, LocalDate today) {
        if (asked != null && asked.isAfter(today)) {
            throw new BadInputException("--as-of " + asked + " is in the future. Today is " + today + " in "
                    + config.zone().getId() + ".");
        }
        return requireNonNullElse(asked, today);
    }

    private ReleaseReport report(
            Forecaster forecaster, ProjectReading reading, @Nullable String release, RunRequest request) {
        ProjectView view = reading.view();
        ForecastOptions options =
                reading.settings().forecastOptions(request.horizons()).asking(ShipQuestion.on(request.shipOn()));
        DatedForecast forecast = forecaster.forecast(release, options).withWarnings(reading.warnings());
        if (release == null && forecast.decision() != null) {
            forecast = forecast.withWarnings(List.of(WHOLE_PROJECT));
        }
        return new ReleaseReport(
                forecast,
                view,
                reading.settings(),
                new Provenance.Tracked(config.tracker(), project.key(), reading.readAt()),
                reading.nights().before(release, view.asOf()));
    }
}
