package dev.bugcast.run;

import dev.bugcast.config.Settings;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.store.VersionNames;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A project's data and valid settings, as one run has read them.
 *
 * @param problem why the project's own settings were not used; empty if they were
 */
public record ProjectReading(
        Settings settings,
        ProjectView view,
        Instant readAt,
        VersionNames versions,
        PastForecasts nights,
        List<Optional<String>> releases,
        List<Warning> warnings,
        String problem) {}
