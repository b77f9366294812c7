package dev.bugcast.nightly.internal.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.Config;
import dev.bugcast.config.Settings;
import dev.bugcast.forecast.DatedForecast;
import dev.bugcast.forecast.ForecastOptions;
import dev.bugcast.forecast.Forecaster;
import dev.bugcast.forecast.Warning;
import dev.bugcast.history.ProjectView;
import dev.bugcast.project.internal.StoredProject;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.HtmlReport;
import dev.bugcast.report.Story;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reports that the service shows. Drawing one takes longer than the rest of a small run, and most are never opened. So a run keeps
 * only its forecasts, and the service draws each report when it is first asked for.
 */
public record Reports(Config config, Database database) {
    private static final String MADE_AT = "madeAt";

    /** Reading more issues than this again would keep a visitor waiting, so the service's own run draws their reports. */
    private static final int QUICKLY_READ = 10_000;

    /** Replaces a project's reports. */
    void keep(String project, List<Story> stories, Instant madeAt, boolean byTheService) {
        database.forecasts(project)
                .replacePages(stories.stream()
                        .map(story -> new ForecastStore.Page(
                                requireNonNullElse(story.forecast().release(), ""),
                                ForecastJson.forIndex(story).put(MADE_AT, madeAt.toString()),
                                byTheService && story.project().issues().size() > QUICKLY_READ
                                        ? HtmlReport.of(List.of(story))
                                        : ""))
                        .toList());
    }

    /** One at a time, since each drawing reads its whole project. */
    public synchronized Optional<String> html(String project, String release) {
        ForecastStore store = database.forecasts(project);
        return store.html(release).map(html -> {
            JsonNode kept = html.isEmpty() ? store.latest().get(release) : null;
            if (kept == null) {
                return html;
            }
            String drawn = HtmlReport.of(List.of(story(project, release.isEmpty() ? null : release, kept)));
            store.keepHtml(new ForecastStore.Page(release, kept, drawn));
            return drawn;
        });
    }

    private Story story(String project, @Nullable String release, JsonNode kept) {
        StoredProject stored = new StoredProject(database, config.project(project));
        Settings given = stored.lastSettings();
        LocalDate asOf = LocalDate.parse(kept.path("asOf").asText());
        Instant madeAt = Instant.parse(kept.path(MADE_AT).asText());
        StoredProject.Snapshot then = stored.read(stored.issues(), given, config.zone(), asOf, madeAt);
        ProjectView view = then.view();
        DatedForecast forecast = new Forecaster(view, KeptReplays.read(stored.notes()))
                .forecast(release, then.settings().forecastOptions(ForecastOptions.DEFAULT.horizons()));
        return new Story(
                forecast.withWarnings(warnings(kept)),
                view,
                new PastNights(stored.forecasts(), given, Json.object(), view).before(release, view.asOf()),
                config.tracker().issuePages(project));
    }

    /** Some come from the run itself, such as that of broken settings. */
    private static List<Warning> warnings(JsonNode kept) {
        List<String> codes = Json.texts(kept.path("warningCodes"));
        return IntStream.range(0, codes.size())
                .boxed()
                .flatMap(i -> Stream.of(Warning.Kind.values())
                        .filter(kind -> Spelling.word(kind).equals(codes.get(i)))
                        .map(kind ->
                                new Warning(kind, kept.path("warnings").path(i).asText())))
                .toList();
    }
}
