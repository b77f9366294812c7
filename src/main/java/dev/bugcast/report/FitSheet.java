package dev.bugcast.report;

import dev.bugcast.effort.Series;
import dev.bugcast.fit.Allocation;
import dev.bugcast.fit.Demonstration;
import dev.bugcast.fit.Fit;
import dev.bugcast.fit.FitResult;
import dev.bugcast.fit.Prequential;
import dev.bugcast.fit.SuccessiveReleases;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fits to one series.
 *
 * @param process "detection" or "correction" for dated bugs, and null for a series file
 * @param successive whether the release was fitted with the bugs that it inherits
 */
public record FitSheet(
        @Nullable String release,
        @Nullable String process,
        Series data,
        boolean successive,
        List<SuccessiveReleases.Part> parts,
        Extras extras) {
    /** The most models in one chart; more cannot be told apart. */
    private static final int MOST_SHOWN = 4;

    /**
     * The results of the optional analyses.
     *
     * @param predictions of each model that was judged, the best first; empty for one that could not predict every row
     */
    public record Extras(
            Map<Fit, Optional<Prequential>> predictions,
            @Nullable Allocation allocation,
            @Nullable Demonstration demonstration) {
        public static final Extras NONE = new Extras(Map.of(), null, null);
    }

    public FitSheet with(Extras more) {
        return new FitSheet(release, process, data, successive, parts, more);
    }

    /** Best first. */
    public List<Fit> fits() {
        return parts.stream()
                .flatMap(part -> part.outcome() instanceof Fit fit ? Stream.of(fit) : Stream.empty())
                .toList();
    }

    /** The best few that have a value for every row. Those without a likelihood may have rows of their own. */
    public List<Fit> rowByRow(int most) {
        return fits().stream()
                .filter(fit -> fit.fitted().size() == data.rows().size())
                .limit(most)
                .toList();
    }

    public static FitSheet of(
            @Nullable String release, @Nullable String process, Series data, List<FitResult> outcomes) {
        return new FitSheet(
                release,
                process,
                data,
                false,
                outcomes.stream()
                        .map(outcome -> new SuccessiveReleases.Part(outcome, null, null))
                        .toList(),
                FitSheet.Extras.NONE);
    }

    /** The models that the charts show. Those without a likelihood give no rate, and may have rows of their own. */
    public List<Fit> shown() {
        return rowByRow(MOST_SHOWN);
    }
}
