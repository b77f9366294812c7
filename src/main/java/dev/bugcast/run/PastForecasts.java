package dev.bugcast.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Digest;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.DateReleases;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.PastForecast;
import dev.bugcast.store.ForecastStore;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored past forecasts that a run reads and adds to. They are keyed by the counting rules, since a range for
 * critical bugs must not be judged against all bugs. A run with command-line flags stores its own under another key,
 * which runs without those flags do not read.
 */
final class PastForecasts {
    private final ForecastStore store;
    private final ProjectView project;
    private final Keys keys;

    /**
     * The storage keys.
     *
     * @param counting a digest of the counting rules
     * @param own the same, followed by a digest of the run's flags if it has any
     */
    record Keys(String counting, String own) {}

    PastForecasts(ForecastStore store, Settings settings, JsonNode flags, ProjectView project) {
        this(store, keys(settings, flags, project), project);
    }

    PastForecasts(ForecastStore store, Keys keys, ProjectView project) {
        this.store = store;
        this.keys = keys;
        this.project = project;
    }

    static Keys keys(Settings settings, JsonNode flags, ProjectView project) {
        CountingRules rules = settings.countingRules(ZoneOffset.UTC);
        String counting = Digest.of(String.join(
                "\n",
                // Track records are stored under "Bug" for the default types.
                settings.issueTypes().isEmpty() ? "Bug" : String.join(",", settings.issueTypes()),
                settings.jql() == null ? "" : settings.jql().jql(),
                project.rules().releaseField().name()
                        + requireNonNullElse(settings.source().versionField(), ""),
                settings.severityField(),
                String.join(",", new TreeSet<>(rules.severities())),
                String.join(",", new TreeSet<>(rules.rejectedResolutions()))));
        // Choosing the releases changes no forecast.
        Map<String, JsonNode> others = new TreeMap<>();
        flags.forEachEntry(others::put);
        others.remove("releases");
        return new Keys(counting, others.isEmpty() ? counting : counting + Digest.of(others.toString()));
    }

    Keys keys() {
        return keys;
    }

    /** A release's forecasts from before a day, oldest first. */
    List<PastForecast> before(@Nullable String release, LocalDate asOf) {
        Map<LocalDate, PastForecast> nights = new TreeMap<>();
        boolean isNext =
                DateReleases.NEXT.equals(release) && project.dateReleases().isPresent();
        for (String key : new LinkedHashSet<>(List.of(keys.counting(), keys.own()))) {
            Stream<PastForecast> named = isNext ? Stream.empty() : nights(requireNonNullElse(release, ""), asOf, key);
            Stream.concat(whileCalledNext(release, asOf, key), named).forEach(night -> nights.put(night.asOf(), night));
        }
        return List.copyOf(nights.values());
    }

    /** The forecasts that were stored under the placeholder "next" while it referred to this release. */
    private Stream<PastForecast> whileCalledNext(@Nullable String release, LocalDate asOf, String key) {
        return project.dateReleases().stream()
                .filter(dates -> release != null)
                .flatMap(dates -> nights(DateReleases.NEXT, asOf, key)
                        .filter(night -> dates.nextOn(night.asOf()).contains(release)));
    }

    private Stream<PastForecast> nights(String release, LocalDate asOf, String key) {
        return store.before(release, asOf, key).stream().flatMap(json -> PastForecast.read(json).stream());
    }

    void keep(DatedForecast forecast) {
        store.keep(
                requireNonNullElse(forecast.release(), ""),
                forecast.asOf(),
                keys.own(),
                ForecastJson.forRecord(forecast));
    }
}
