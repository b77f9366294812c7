package dev.bugcast.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Json;
import dev.bugcast.report.ForecastJson;
import dev.bugcast.report.html.Portfolio;
import dev.bugcast.run.RunLog;
import dev.bugcast.store.Database;
import dev.bugcast.store.ForecastStore;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Each project's health and latest forecasts, cached for the status pages. One query fetches all run logs and one all
 * forecast stamps, so another node's changes are seen, and only changed projects are read again.
 */
public final class Overview {
    private final Database database;
    private final List<String> keys;
    private final Timetable timetable;
    private final Clock clock;
    private final Map<String, Logged> logs = new HashMap<>();
    private final Map<String, Forecasts> forecasts = new HashMap<>();

    /** A cached run log. It is parsed again when the stored JSON differs from {@code text}. */
    private record Logged(String text, RunLog.Entry entry, Instant overdueFrom, String description) {}

    /**
     * One project's latest forecasts.
     *
     * @param stamp changes whenever the stored forecasts do
     * @param remaining the median of the remaining bugs, by release
     * @param issueUrls the issue that shows the forecast, by release
     */
    record Forecasts(
            String stamp, List<Portfolio.Row> rows, Map<String, Long> remaining, Map<String, String> issueUrls) {}

    /** A project is {@code healthy} until two scheduled run times have passed since {@link RunLog.Entry#since}. */
    record Health(String project, boolean healthy, RunLog.Entry log, String description) {
        /**
         * Whether it is unhealthy or its last run failed. One failure does not fail the health check, but the pages
         * show it.
         */
        boolean isFailing() {
            return !healthy || log.failure().isPresent();
        }
    }

    public Overview(Database database, List<String> keys, Timetable timetable, Clock clock) {
        this.database = database;
        this.keys = keys;
        this.timetable = timetable;
        this.clock = clock;
    }

    List<String> keys() {
        return keys;
    }

    /** Each project's health, in the config's order. */
    synchronized List<Health> health() {
        Map<String, String> notes = database.notesNamed(RunLog.NOTE);
        Instant now = clock.instant();
        return keys.stream()
                .map(key -> {
                    String text = notes.getOrDefault(key, "{}");
                    Logged log = logs.compute(
                            key, (unused, old) -> old != null && old.text().equals(text) ? old : logged(text));
                    return new Health(key, !now.isAfter(log.overdueFrom()), log.entry(), log.description());
                })
                .toList();
    }

    /** The warning shown above a project's reports. Empty unless {@link Health#isFailing}. */
    Optional<String> warning(String project) {
        return health().stream()
                .filter(each -> each.project().equals(project) && each.isFailing())
                .findFirst()
                .map(each -> "The runs for " + project + " are failing, so this report may be out of date. "
                        + each.description());
    }

    private Logged logged(String text) {
        RunLog.Entry entry = RunLog.Entry.of(Json.parse(text));
        return new Logged(
                text,
                entry,
                entry.since().map(timetable::overdueFrom).orElse(Instant.MAX),
                entry.lastGood()
                                .map(at -> "Last good run: " + at.truncatedTo(ChronoUnit.SECONDS) + ".")
                                .orElse("No good run yet.")
                        + entry.failure()
                                .map(reason -> " The last run failed: " + reason)
                                .orElse(""));
    }

    /** By project, in the config's order. */
    Map<String, Forecasts> forecasts() {
        synchronized (forecasts) {
            Map<String, String> stamps = database.notesNamed(ForecastStore.PAGES_STAMP);
            Map<String, Forecasts> all = new LinkedHashMap<>();
            for (String key : keys) {
                String stamp = stamps.getOrDefault(key, "");
                all.put(
                        key,
                        forecasts.compute(
                                key,
                                (unused, old) -> old != null && old.stamp().equals(stamp) ? old : read(key, stamp)));
            }
            return all;
        }
    }

    private Forecasts read(String key, String stamp) {
        Map<String, JsonNode> latest = database.forecasts(key).latest();
        Map<String, Long> remaining = new TreeMap<>();
        Map<String, String> issueUrls = new HashMap<>();
        latest.forEach((release, forecast) -> {
            if (forecast.hasNonNull(ForecastJson.ISSUE_URL)) {
                issueUrls.put(release, forecast.path(ForecastJson.ISSUE_URL).asText());
            }
            if (forecast.hasNonNull("remaining")) {
                remaining.put(release, forecast.at("/remaining/p50").asLong());
            }
        });
        return new Forecasts(stamp, Portfolio.Row.of(key, latest), remaining, issueUrls);
    }

    Optional<String> issueUrl(String project, String release) {
        return Optional.ofNullable(forecasts().get(project))
                .map(own -> own.issueUrls().get(release));
    }

    Portfolio portfolio() {
        return new Portfolio(
                health().stream()
                        .map(each -> new Portfolio.Health(each.project(), each.description(), !each.isFailing()))
                        .toList(),
                forecasts().values().stream()
                        .flatMap(project -> project.rows().stream())
                        .toList());
    }

    ObjectNode healthAsJson() {
        List<Health> all = health();
        ObjectNode json = Json.object().put("status", all.stream().allMatch(Health::healthy) ? "ok" : "bad");
        all.forEach(each -> json.withObjectProperty("projects")
                .putObject(each.project())
                .put("healthy", each.healthy())
                .put("lastGoodRun", each.log().lastGood().map(Instant::toString).orElse(null))
                .put("lastFailure", each.log().failure().orElse(null)));
        return json;
    }
}
