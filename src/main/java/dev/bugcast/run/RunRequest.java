package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one run was asked to do.
 *
 * @param asOf null for today
 * @param flags settings from the command line, which win over the file and over the project's own
 * @param shipOn a ship day to try out, in a dry run
 */
public record RunRequest(
        @Nullable LocalDate asOf,
        boolean dryRun,
        JsonNode flags,
        List<Integer> horizons,
        @Nullable LocalDate shipOn) {
    public RunRequest {
        if (shipOn != null && !dryRun) {
            throw new BadInputException(
                    "--ship-on needs --dry-run. To publish for another day, change the version's date in the tracker.");
        }
    }
}
