package dev.bugcast.run;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.BadInputException;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.PastForecast;
import dev.bugcast.report.Provenance;
import dev.bugcast.report.ReleaseReport;
import dev.bugcast.report.html.HtmlReport;
import dev.bugcast.report.html.Portfolio;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The reports that the service shows. Each is drawn when it is first asked for, from what {@link PageKeeper} has kept.
 */
public record Reports(Config config, Database database) {
    /** A release's report, rendered and cached on first request. Synchronized, since each loads a whole project. */
    public synchronized Optional<String> html(String project, String release) {
        ForecastStore store = database.forecasts(project);
        return store.html(release).map(html -> {
            JsonNode kept = html.isEmpty() ? store.latest().get(release) : null;
            if (kept == null) {
                return html;
            }
            Optional<String> drawn = published(project, release, kept).map(report -> HtmlReport.of(List.of(report)));
            drawn.ifPresent(page -> store.keepHtml(new ForecastStore.Page(release, kept, page)));
            return drawn.orElseGet(() ->
                    Portfolio.Row.of(project, Map.of(release, kept)).get(0).html());
        });
    }

    /**
     * The recomputed report, or empty if it differs from the published forecast. It can differ after an upgrade, or if
     * the issues have no snapshot.
     */
    private Optional<ReleaseReport> published(String project, String release, JsonNode kept) {
        try {
            return Optional.of(report(project, release, kept)).filter(report -> {
                JsonNode again =
                        Json.parse(Json.write(ForecastJson.of(report.forecast()).without(ForecastJson.EVIDENCE)));
                return again.propertyStream()
                        .allMatch(part ->
                                !kept.has(part.getKey()) || Json.same(part.getValue(), kept.get(part.getKey())));
            });
        } catch (BadInputException noLongerValid) {
            return Optional.empty();
        }
    }

    private ReleaseReport report(String project, String release, JsonNode kept) {
        StoredProject stored = new StoredProject(database, config.project(project));
        Optional<ReportInputs> inputs = ReportInputs.of(kept);
        Settings given = inputs.map(
                        own -> Settings.usualOn(config.tracker().kind()).withFlags(own.settings()))
                .orElseGet(stored::lastSettings);
        Instant readAt = Instant.parse(kept.path(PageKeeper.MADE_AT).asText());
        StoredProject.Snapshot then = stored.read(
                ReportInputs.issues(stored, inputs.map(ReportInputs::copy).orElse(ReportInputs.NO_COPY)),
                given,
                inputs.map(ReportInputs::broken).orElse(false),
                inputs.map(own -> ZoneId.of(own.zone())).orElse(config.zone()),
                LocalDate.parse(kept.path("asOf").asText()),
                readAt);
        ProjectView view = then.view();
        List<Integer> horizons = inputs.map(ReportInputs::horizons).orElse(ForecastOptions.DEFAULT.horizons());
        // A version that has been renamed since has its old name in the copy, and its new one in the track record.
        DatedForecast forecast = new Forecaster(view, StoredReplays.read(stored.notes()))
                .forecast(Json.text(kept.path("release")), then.settings().forecastOptions(horizons));
        PastForecasts.Keys keys =
                inputs.map(ReportInputs::nights).orElseGet(() -> PastForecasts.keys(given, Json.object(), view));
        List<PastForecast> past = new PastForecasts(stored.forecasts(), keys, view)
                .before(release.isEmpty() ? null : release, view.asOf());
        return new ReleaseReport(
                forecast.withWarnings(warnings(kept)),
                view,
                then.settings(),
                new Provenance.Tracked(config.tracker(), project, readAt),
                PastForecast.read(kept.path(PageKeeper.LAST_VERDICT))
                        .map(night -> night.among(past))
                        .orElse(past));
    }

    /** The stored warnings. Some, such as that of broken settings, come from the run and cannot be recomputed. */
    private static List<Warning> warnings(JsonNode kept) {
        List<String> codes = Json.texts(kept.path("warningCodes"));
        return IntStream.range(0, codes.size())
                .boxed()
                .flatMap(i -> Spelling.constant(Warning.Kind.values(), codes.get(i)).stream()
                        .map(kind ->
                                new Warning(kind, kept.path("warnings").path(i).asText())))
                .toList();
    }
}
