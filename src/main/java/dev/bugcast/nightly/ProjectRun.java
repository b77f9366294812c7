package dev.bugcast.nightly;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.ShipQuestion;
import dev.bugcast.forecast.Warning;
import dev.bugcast.forecast.internal.predictive.learning.ReplayCache;
import dev.bugcast.history.ProjectView;
import dev.bugcast.jira.JiraException;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.Sync;
import dev.bugcast.nightly.internal.StoredProject;
import dev.bugcast.publish.Publisher;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Lock;
import dev.bugcast.store.Notes;
import dev.bugcast.store.internal.VersionNames;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One project's job: sync, forecast, publish. Nothing is published unless the read was complete. */
public final class ProjectRun {
    /** The note that holds the last project property that worked. */
    private static final String LAST_SETTINGS = "settings";

    private final Site site;
    private final Database database;
    private final Config config;
    private final Config.Project project;
    private final Environment environment;
    private final Notes notes;

    /** The forecasts that were made, and what went wrong with some of them. */
    public record Result(List<Story> stories, List<String> failures) {}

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

    public ProjectRun(Site site, Database database, Config config, Config.Project project, Environment environment) {
        this.site = site;
        this.database = database;
        this.config = config;
        this.project = project;
        this.environment = environment;
        this.notes = database.notes(project.key());
    }

    /** The file's settings, under the last project property that worked. */
    public static Settings storedSettings(Database database, Config.Project project) {
        JsonNode property = database.notes(project.key()).get(LAST_SETTINGS);
        return property.isMissingNode()
                ? project.settings()
                : project.settings().withProperty(property);
    }

    public Result run(RunRequest request) {
        return run(request, null);
    }

    /** A run that the service makes is booked at its scheduled time, since Quartz may fire a moment early, and draws its reports. */
    Result run(RunRequest request, @Nullable Instant scheduled) {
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
                Publisher publisher =
                        new Publisher(site, project.key(), prepared.settings(), database, prepared.versions());
                for (Story story : stories) {
                    lock.confirm();
                    publish(publisher, story, prepared, asOf.equals(today)).ifPresent(failures::add);
                }
            }
            if (!request.dryRun() && asOf.equals(today) && request.flags().isEmpty()) {
                KeptReplays.write(notes, replays);
                new Reports(config, database).keep(project.key(), stories, prepared.readAt(), scheduled != null);
                if (failures.isEmpty()) {
                    new RunLog(database, project.key()).succeeded(requireNonNullElse(scheduled, started));
                }
            }
            return new Result(stories, failures);
        }
    }

    /** A broken property must not silence the forecast, since the forecast issue is where its author will look. */
    private Prepared prepare(RunRequest request, LocalDate asOf) {
        site.projects().requireVisible(project.key());
        JsonNode property = site.projects().settings(project.key());
        try {
            Prepared prepared = prepare(property, request, asOf, "");
            // A flag can hide the very setting that is broken.
            if (request.flags().isEmpty() || (notes.get(LAST_SETTINGS).isMissingNode() && prepared.inOwnStore())) {
                notes.put(LAST_SETTINGS, property);
            }
            return prepared;
        } catch (BadInputException broken) {
            JsonNode lastGood = notes.get(LAST_SETTINGS);
            for (JsonNode fallback : Stream.of(lastGood, Json.object())
                    .filter(other -> !other.isMissingNode() && !other.equals(property))
                    .distinct()
                    .toList()) {
                String problem = "The project's settings in Jira (" + Settings.PROPERTY
                        + ") cannot be used, so this forecast uses "
                        + (fallback.isEmpty() ? "those of the config file" : "the last ones that worked") + ". "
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
        return StoredProject.readAlike(usual, given)
                ? read(database, given, request, asOf, problem)
                : ScratchStore.with(environment.sleeper(), scratch -> read(scratch, given, request, asOf, problem));
    }

    private Prepared read(Database into, Settings given, RunRequest request, LocalDate asOf, String problem) {
        IssueStore store = into.issues(project.key());
        Sync.run(site, project.key(), given, store);
        Instant readAt = environment.clock().instant();
        Settings settings = StoredProject.inItsNames(given, store);
        ProjectView view = new ProjectView(store.history(), settings.countingRules(config.zone()), asOf, readAt);
        ForecastStore forecasts = database.forecasts(project.key());
        List<Warning> warnings = new ArrayList<>(Choices.checkSeverities(view));
        Choices.checkCriteria(view, settings);
        List<Optional<String>> releases = Choices.releases(view, settings, forecasts.releases());
        Choices.checkIssues(site, view, settings, releases);
        if (releases.get(0).isEmpty()) {
            warnings.add(
                    new Warning(
                            Warning.Kind.WHOLE_PROJECT,
                            "No version has " + ProjectView.FEWEST_BUGS
                                    + " bugs and a recent one, so this forecast takes all of the project's bugs as one release."));
        }
        if (!problem.isEmpty()) {
            warnings.add(new Warning(Warning.Kind.SETUP, problem));
        }
        return new Prepared(
                settings,
                view,
                readAt,
                into.equals(database),
                store.versionNames(),
                new PastNights(forecasts, given, request.flags()),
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
        return new Story(forecast, view, prepared.nights().before(release, view.asOf()));
    }

    /** One release's failure stops no other. A forecast for a past date stays out of the track record. */
    private Optional<String> publish(Publisher publisher, Story story, Prepared prepared, boolean tonight) {
        DatedForecast forecast = story.forecast();
        String name = project.key() + " " + requireNonNullElse(forecast.release(), "(all bugs)");
        if (tonight) {
            prepared.nights().keep(forecast);
        }
        try {
            int writesBefore = site.writes();
            Publisher.Published published = publisher.publish(story, prepared.problem());
            String unwritten =
                    published.written() ? "nothing new to write to " : "a later forecast was left as it is on ";
            environment
                    .progress()
                    .say(name + ": " + (site.writes() > writesBefore ? "published to " : unwritten)
                            + site.issuePage(published.issueKey()));
            return Optional.empty();
        } catch (OperationException e) {
            if (e instanceof JiraException.LoginRefused
                    || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            return Optional.of("The forecast for " + name + " could not be published. " + e.getMessage()
                    + (e instanceof JiraException.Rejected rejected && !rejected.lacksScope()
                            ? " \"bugcast doctor\" checks the permissions."
                            : ""));
        }
    }
}
