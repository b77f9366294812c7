package dev.bugcast.nightly;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.forecast.ForecastOptions;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run was asked to do.
 *
 * @param asOf null for today
 * @param flags settings from the command line, which win over the file and over Jira
 */
public record RunRequest(@Nullable LocalDate asOf, boolean dryRun, JsonNode flags, List<Integer> horizons) {
    static RunRequest tonight() {
        return new RunRequest(null, false, Json.object(), ForecastOptions.DEFAULT.horizons());
    }
}
