package dev.bugcast.forecast;

import dev.bugcast.forecast.figures.Next;
import dev.bugcast.forecast.figures.Range;
import dev.bugcast.forecast.figures.RareBugs;
import dev.bugcast.forecast.figures.When;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forecast from a series file. Positions and horizons are on its axis.
 *
 * @param remaining the rest of the curve; null only with too few bugs, as is {@code readyAt}
 * @param chanceReady the chance that the rule is met already; null with too few bugs
 */
public record SeriesForecast(
        @Nullable String release,
        double asOf,
        Status status,
        @Nullable Range remaining,
        List<Next> next,
        ReleaseRule rule,
        @Nullable When<Double> readyAt,
        @Nullable RareBugs rareBugs,
        List<Next> band,
        PaperFits fits,
        List<Warning> warnings,
        @Nullable Double chanceReady) {}
