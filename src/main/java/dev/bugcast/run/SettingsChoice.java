package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Environment;
import dev.bugcast.Json;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.config.SettingsJson;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.store.IssueStore;
import dev.bugcast.sync.Sync;
import dev.bugcast.tracker.TrackedProject;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Chooses the settings of one run, and reads the project under them: its own or, where those are broken, the last that
 * worked.
 */
record SettingsChoice(
        TrackedProject tracked,
        StoredProject stored,
        Config config,
        JsonNode flags,
        LocalDate asOf,
        Environment environment) {
    /**
     * Reads under the project's settings or, if they are broken, the last good ones and then the config file's. The
     * forecast is still made, since its issue is where their author will see the error.
     */
    ProjectReading read() {
        tracked.requireVisible();
        JsonNode own = tracked.settings();
        JsonNode lastGood = stored.notes().get(StoredProject.LAST_SETTINGS);
        boolean hadNone = lastGood.isMissingNode()
                || SettingsJson.asObject(lastGood, config.tracker().kind()).isEmpty();
        JsonNode property = own.isMissingNode() && hadNone ? Json.object() : own;
        try {
            if (property.isMissingNode()) {
                throw new BadInputException(
                        "It has been turned off. Turn it on again and, if the settings are to go, empty it.");
            }
            ProjectReading reading = readUnder(property, "");
            // A flag can override the broken setting, so success with flags does not prove the settings valid.
            if (flags.isEmpty() || (lastGood.isMissingNode() && !flagsReadOtherIssues(property))) {
                stored.notes().put(StoredProject.LAST_SETTINGS, property);
            }
            if (flags.isEmpty() || property.equals(lastGood)) {
                noteBroken(false);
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
                    ProjectReading reading = readUnder(fallback, problem);
                    noteBroken(true);
                    return reading;
                } catch (BadInputException alsoBroken) {
                    broken.addSuppressed(alsoBroken);
                }
            }
            throw broken;
        }
    }

    /** Stores whether the settings are broken, for commands that read the store without contacting the tracker. */
    private void noteBroken(boolean broken) {
        stored.notes().put(StoredProject.SETTINGS_BROKEN, Json.node(broken));
    }

    private boolean flagsReadOtherIssues(JsonNode property) {
        Settings usual = stored.project().settings().withProperty(property);
        return !StoredProject.readAlike(usual, usual.withFlags(flags));
    }

    private ProjectReading readUnder(JsonNode property, String problem) {
        Settings given = stored.project().settings().withProperty(property).withFlags(flags);
        IssueStore own = stored.issues();
        // A run that was killed may have left a temporary copy of the issues.
        stored.forgetAside();
        if (flagsReadOtherIssues(property)) {
            try {
                return readInto(stored.aside(), given, problem);
            } finally {
                stored.forgetAside();
            }
        }
        IssueStore into = stored.storeFor(given);
        ProjectReading reading = readInto(into, given, problem);
        if (!into.isSameAs(own)) {
            own.copyFrom(into);
        }
        if (problem.isEmpty() && own.trial().lastComplete().isPresent()) {
            own.trial().clear();
        }
        return reading;
    }

    private ProjectReading readInto(IssueStore store, Settings given, String problem) {
        Sync.run(tracked, given, store, environment.progress());
        Instant readAt = environment.clock().instant();
        StoredProject.Snapshot read = stored.read(store, given, !problem.isEmpty(), config.zone(), asOf, readAt);
        Settings settings = read.settings();
        ProjectView view = read.view();
        List<Warning> warnings = new ArrayList<>(ChoiceChecks.checkSeverities(view));

        StoredFieldChoice.tonight(view, stored.notes())
                .flatMap(choice -> choice.warning(view))
                .ifPresent(warnings::add);
        ChoiceChecks.checkCriteria(view, settings);
        List<Optional<String>> releases = ReleasePicks.of(view, settings, stored.forecasts(), tracked);
        ChoiceChecks.checkIssues(tracked, view, settings, releases);

        if (!problem.isEmpty()) {
            warnings.add(new Warning(Warning.Kind.SETUP, problem));
        }
        PastForecasts nights = new PastForecasts(stored.forecasts(), given, flags, view);
        return new ProjectReading(settings, view, readAt, store.versionNames(), nights, releases, warnings, problem);
    }
}
