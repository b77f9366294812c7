package dev.bugcast.nightly.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.nightly.RunRequest;
import dev.bugcast.project.internal.ChoiceChecks;
import dev.bugcast.project.internal.KeptChoice;
import dev.bugcast.project.internal.ReleasePicks;
import dev.bugcast.project.internal.StoredProject;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Notes;
import dev.bugcast.tracker.internal.TrackedProject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses the settings of one run, and reads the project under them: its own or, where those are broken, the last that worked. */
record SettingsChoice(
        TrackedProject tracked,
        Database database,
        Config config,
        Config.Project project,
        Environment environment,
        RunRequest request,
        LocalDate asOf) {
    /** Broken settings must not silence the forecast, since the forecast issue is where their author will look. */
    Reading read() {
        tracked.requireVisible();
        JsonNode own = tracked.settings();
        JsonNode lastGood = notes().get(StoredProject.LAST_SETTINGS);
        boolean hadNone = lastGood.isMissingNode()
                || SettingsJson.asObject(lastGood, config.tracker().kind()).isEmpty();
        JsonNode property = own.isMissingNode() && hadNone ? Json.object() : own;
        try {
            if (property.isMissingNode()) {
                throw new BadInputException(
                        "It has been turned off. Turn it on again and, if the settings are to go, empty it.");
            }
            Reading reading = readUnder(property, "");
            // A flag can hide the very setting that is broken.
            if (request.flags().isEmpty()
                    || (notes().get(StoredProject.LAST_SETTINGS).isMissingNode() && reading.inOwnStore())) {
                notes().put(StoredProject.LAST_SETTINGS, property);
            }
            return reading;
        } catch (BadInputException broken) {
            for (JsonNode fallback : Stream.of(lastGood, Json.object())
                    .filter(other -> !other.isMissingNode() && !other.equals(property))
                    .distinct()
                    .toList()) {
                String problem = config.tracker().kind().settingsPlace()
                        + ", which holds the project's settings, cannot be used, so this forecast uses "
                        + (fallback.equals(Json.object()) ? "those of the config file" : "the last ones that worked")
                        + ". "
                        + broken.getMessage();
                try {
                    return readUnder(fallback, problem);
                } catch (BadInputException alsoBroken) {
                    broken.addSuppressed(alsoBroken);
                }
            }
            throw broken;
        }
    }

    private Reading readUnder(JsonNode property, String problem) {
        Settings usual = project.settings().withProperty(property);
        Settings given = usual.withFlags(request.flags());
        if (!StoredProject.readAlike(usual, given)) {
            return ScratchStore.with(
                    environment.sleeper(), scratch -> readInto(scratch.issues(project.key()), false, given, problem));
        }
        IssueStore own = database.issues(project.key());
        IssueStore into = StoredProject.storeFor(given, database, project);
        Reading reading = readInto(into, true, given, problem);
        if (!into.isSameAs(own)) {
            own.copyFrom(into);
        }
        if (problem.isEmpty() && own.trial().lastComplete().isPresent()) {
            own.trial().clear();
        }
        return reading;
    }

    private Reading readInto(IssueStore store, boolean kept, Settings given, String problem) {
        tracked.sync(given, store);
        Instant readAt = environment.clock().instant();
        Settings settings = StoredProject.inItsNames(given, store);
        ProjectView view = StoredProject.view(store, notes(), settings.countingRules(config.zone()), asOf, readAt);
        ForecastStore forecasts = database.forecasts(project.key());
        List<Warning> warnings = new ArrayList<>(ChoiceChecks.checkSeverities(view));
        warnings.addAll(StoredProject.warnings(store));
        KeptChoice.tonight(view, notes())
                .flatMap(choice -> choice.warning(view))
                .ifPresent(warnings::add);
        ChoiceChecks.checkCriteria(view, settings);
        List<Optional<String>> releases =
                ReleasePicks.of(view, settings, ReleasePicks.Published.of(forecasts, tracked, view));
        ChoiceChecks.checkIssues(tracked, view, settings, releases);

        if (!problem.isEmpty()) {
            warnings.add(new Warning(Warning.Kind.SETUP, problem));
        }
        return new Reading(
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

    private Notes notes() {
        return database.notes(project.key());
    }
}
