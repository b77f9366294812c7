package dev.bugcast.nightly.internal.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.nightly.ProjectRun.Result;
import dev.bugcast.nightly.RunRequest;
import dev.bugcast.notify.internal.Notifier;
import dev.bugcast.project.internal.ChoiceChecks;
import dev.bugcast.project.internal.KeptChoice;
import dev.bugcast.project.internal.ReleasePicks;
import dev.bugcast.project.internal.StoredProject;
import dev.bugcast.publish.internal.ForecastWriter;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Lock;
import dev.bugcast.store.Notes;
import dev.bugcast.store.internal.VersionNames;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.internal.TrackedProject;
import dev.bugcast.tracker.internal.Tracker;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One project's job: sync, forecast, publish. Nothing is published unless the read was complete. */
public final class NightlyRun {
    private final Tracker tracker;
    private final TrackedProject tracked;
    private final Database database;
    private final Config config;
    private final Config.Project project;
    private final Environment environment;
    private final Notes notes;
    private final Notifier notifier;

    /** Settings that hold, and the data that they select. */
    private record Prepared(
            Settings settings,
            ProjectView view,
            Instant readAt,
            boolean inOwnStore,
            VersionNames versions,
            PastNights nights,
            List<Optional<String>> releases,
            List<Warning> warnings,
            String problem) {}

    public NightlyRun(
            Tracker tracker, Database database, Config config, Config.Project project, Environment environment) {
        this.tracker = tracker;
        this.tracked = tracker.project(project.key());
        this.database = database;
        this.config = config;
        this.project = project;
        this.environment = environment;
        this.notes = database.notes(project.key());
        this.notifier = new Notifier(project, config.tracker(), environment);
    }

    public Result run(RunRequest request) {
        return run(request, null);
    }

    /** A run that the service makes is booked at its scheduled time, since Quartz may fire a moment early, and draws its reports. */
    public Result run(RunRequest request, @Nullable Instant scheduled) {
        try (Lock lock = database.lock(project.key(), environment.sleeper())) {
            Instant started = environment.clock().instant();
            LocalDate today = LocalDate.ofInstant(started, config.zone());
            LocalDate asOf = requireNonNullElse(request.asOf(), today);
            if (asOf.isAfter(today)) {
                throw new BadInputException("--as-of " + asOf + " is in the future. Today is " + today + " in "
                        + config.zone().getId() + ".");
            }
            Prepared prepared = prepare(request, asOf);
            ReplayCache replays = KeptReplays.read(notes);
            Forecaster forecaster = new Forecaster(prepared.view(), replays);
            List<Story> stories = prepared.releases().stream()
                    .map(release -> story(forecaster, prepared, release.orElse(null), request))
                    .toList();
            List<String> failures =
                    new ArrayList<>(prepared.problem().isEmpty() ? List.of() : List.of(prepared.problem()));
            if (!request.dryRun()) {
                ForecastWriter publisher = new ForecastWriter(
                        tracker,
                        tracked.board(prepared.settings(), database),
                        new ForecastWriter.Project(project.key(), prepared.settings(), notes, prepared.versions()),
                        environment.sleeper());
                for (Story story : stories) {
                    lock.confirm();
                    publish(publisher, story, prepared, asOf.equals(today)).ifPresent(failures::add);
                }
                if (asOf.equals(today) && request.flags().isEmpty() && failures.isEmpty()) {
                    publisher.withdrawTheRest(today);
                }
            }
            if (!request.dryRun() && asOf.equals(today) && request.flags().isEmpty()) {
                KeptChoice.tonight(prepared.view(), notes).ifPresent(choice -> choice.keep(notes));
                KeptReplays.write(notes, replays);
                new Reports(config, database).keep(project.key(), stories, prepared.readAt(), scheduled != null);
                if (failures.isEmpty()) {
                    new RunLog(database, project.key()).succeeded(requireNonNullElse(scheduled, started));
                }
            }
            return new Result(stories, failures);
        }
    }

    /** Broken settings must not silence the forecast, since the forecast issue is where their author will look. */
    private Prepared prepare(RunRequest request, LocalDate asOf) {
        tracked.requireVisible();
        JsonNode own = tracked.settings();
        JsonNode lastGood = notes.get(StoredProject.LAST_SETTINGS);
        boolean hadNone = lastGood.isMissingNode()
                || SettingsJson.asObject(lastGood, tracker.config().kind()).isEmpty();
        JsonNode property = own.isMissingNode() && hadNone ? Json.object() : own;
        try {
            if (property.isMissingNode()) {
                throw new BadInputException(
                        "It has been turned off. Turn it on again and, if the settings are to go, empty it.");
            }
            Prepared prepared = prepare(property, request, asOf, "");
            // A flag can hide the very setting that is broken.
            if (request.flags().isEmpty()
                    || (notes.get(StoredProject.LAST_SETTINGS).isMissingNode() && prepared.inOwnStore())) {
                notes.put(StoredProject.LAST_SETTINGS, property);
            }
            return prepared;
        } catch (BadInputException broken) {
            for (JsonNode fallback : Stream.of(lastGood, Json.object())
                    .filter(other -> !other.isMissingNode() && !other.equals(property))
                    .distinct()
                    .toList()) {
                String problem = tracker.config().kind().settingsPlace()
                        + ", which holds the project's settings, cannot be used, so this forecast uses "
                        + (fallback.equals(Json.object()) ? "those of the config file" : "the last ones that worked")
                        + ". "
                        + broken.getMessage();
                try {
                    return prepare(fallback, request, asOf, problem);
                } catch (BadInputException alsoBroken) {
                    broken.addSuppressed(alsoBroken);
                }
            }
            throw broken;
        }
    }

    private Prepared prepare(JsonNode property, RunRequest request, LocalDate asOf, String problem) {
        Settings usual = project.settings().withProperty(property);
        Settings given = usual.withFlags(request.flags());
        if (!StoredProject.readAlike(usual, given)) {
            return ScratchStore.with(
                    environment.sleeper(),
                    scratch -> read(scratch.issues(project.key()), false, given, request, asOf, problem));
        }
        IssueStore own = database.issues(project.key());
        IssueStore into = StoredProject.storeFor(given, database, project);
        Prepared prepared = read(into, true, given, request, asOf, problem);
        if (!into.isSameAs(own)) {
            own.copyFrom(into);
        }
        if (problem.isEmpty() && own.trial().lastComplete().isPresent()) {
            own.trial().clear();
        }
        return prepared;
    }

    private Prepared read(
            IssueStore store, boolean kept, Settings given, RunRequest request, LocalDate asOf, String problem) {
        tracked.sync(given, store);
        Instant readAt = environment.clock().instant();
        Settings settings = StoredProject.inItsNames(given, store);
        ProjectView view = StoredProject.view(store, notes, settings.countingRules(config.zone()), asOf, readAt);
        ForecastStore forecasts = database.forecasts(project.key());
        List<Warning> warnings = new ArrayList<>(ChoiceChecks.checkSeverities(view));
        warnings.addAll(StoredProject.warnings(store));
        KeptChoice.tonight(view, notes).flatMap(choice -> choice.warning(view)).ifPresent(warnings::add);
        ChoiceChecks.checkCriteria(view, settings);
        List<Optional<String>> releases =
                ReleasePicks.of(view, settings, ReleasePicks.Published.of(forecasts, tracked, view));
        ChoiceChecks.checkIssues(tracked, view, settings, releases);

        if (!problem.isEmpty()) {
            warnings.add(new Warning(Warning.Kind.SETUP, problem));
        }
        return new Prepared(
                settings,
                view,
                readAt,
                kept,
                store.versionNames(),
                new PastNights(forecasts, given, request.flags(), view),
                releases,
                warnings,
                problem);
    }

    private Story story(Forecaster forecaster, Prepared prepared, @Nullable String release, RunRequest request) {
        ProjectView view = prepared.view();
        DatedForecast forecast = forecaster
                .forecast(
                        release,
                        prepared.settings()
                                .forecastOptions(request.horizons())
                                .asking(new ShipQuestion(request.shipOn(), null)))
                .withWarnings(prepared.warnings());
        if (release == null && forecast.decision() != null) {
            forecast = forecast.withWarnings(
                    List.of(
                            new Warning(
                                    Warning.Kind.WHOLE_PROJECT,
                                    "No version has " + ProjectView.FEWEST_BUGS
                                            + " bugs and a recent one, so this forecast takes all of the project's bugs as one release.")));
        }
        return new Story(
                forecast,
                view,
                prepared.nights().before(release, view.asOf()),
                config.tracker().issuePages(project.key()));
    }

    /** One release's failure stops no other. A forecast for a past date stays out of the track record. */
    private Optional<String> publish(ForecastWriter publisher, Story story, Prepared prepared, boolean tonight) {
        DatedForecast forecast = story.forecast();
        String name = project.key() + " " + requireNonNullElse(forecast.release(), "(all bugs)");
        if (tonight) {
            prepared.nights().keep(forecast);
        }
        try {
            int writesBefore = tracker.writes();
            ForecastWriter.Outcome published = publisher.publish(story, prepared.problem());
            String unwritten =
                    published.written() ? "nothing new to write to " : "a later forecast was left as it is on ";
            environment
                    .progress()
                    .say(name + ": " + (tracker.writes() > writesBefore ? "published to " : unwritten)
                            + published.page());
            if (tonight && published.written()) {
                notifier.tell(story, published, notes);
            }
            return Optional.empty();
        } catch (OperationException e) {
            if ((e instanceof TrackerException failure && failure.isRefusedLogin())
                    || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            return Optional.of("The forecast for " + name + " could not be published. " + e.getMessage()
                    + (e instanceof TrackerException rejected && rejected.isRejection() && !rejected.lacksScope()
                            ? " \"bugcast doctor\" checks the permissions."
                            : ""));
        }
    }
}
