package dev.bugcast.report;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Outcome;
import dev.bugcast.fit.SuccessiveReleases;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fits to one series.
 *
 * @param process "detection" or "correction" for Jira data, and null for a series file
 * @param successive whether the release was fitted with the bugs that it inherits
 */
public record FitSheet(
        @Nullable String release,
        @Nullable String process,
        Series data,
        boolean successive,
        List<SuccessiveReleases.Part> parts) {
    public static FitSheet of(@Nullable String release, @Nullable String process, Series data, List<Outcome> outcomes) {
        return new FitSheet(
                release,
                process,
                data,
                false,
                outcomes.stream()
                        .map(outcome -> new SuccessiveReleases.Part(outcome, null, null))
                        .toList());
    }
}
