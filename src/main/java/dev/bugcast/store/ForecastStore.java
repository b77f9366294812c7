package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A project's forecasts, night by night, and the latest report of each release. A whole project's release is "". */
public final class ForecastStore {
    private final Database database;
    private final String project;

    /**
     * A release's report.
     *
     * @param forecast the forecast object that it shows
     */
    public record Page(String release, JsonNode forecast, String html) {}

    ForecastStore(Database database, String project) {
        this.database = database;
        this.project = project;
    }

    /**
     * Keeps one forecast a night.
     *
     * @param counting names what was counted; only forecasts of the same thing make one track record
     */
    public void keep(String release, LocalDate asOf, String counting, JsonNode forecast) {
        database.useTransaction(handle -> handle.execute(
                "INSERT INTO forecast VALUES (?, ?, ?, ?, ?) ON CONFLICT (project, release_name, counting, as_of) DO UPDATE SET content = excluded.content",
                project,
                release,
                counting,
                asOf.toString(),
                Json.write(forecast)));
    }

    /** Oldest first. */
    public List<JsonNode> before(String release, LocalDate asOf, String counting) {
        return database.inTransaction(handle -> handle.select(
                        "SELECT content FROM forecast WHERE project = ? AND release_name = ? AND counting = ? AND as_of < ? ORDER BY as_of",
                        project,
                        release,
                        counting,
                        asOf.toString())
                .mapTo(String.class)
                .map(Json::parse)
                .list());
    }

    public void replacePages(List<Page> pages) {
        database.useTransaction(handle -> {
            handle.execute("DELETE FROM report WHERE project = ?", project);
            pages.forEach(page -> handle.execute(
                    "INSERT INTO report VALUES (?, ?, ?, ?)",
                    project,
                    page.release(),
                    Json.write(page.forecast()),
                    page.html()));
        });
    }

    /** The forecast object of each report, by release. */
    public Map<String, JsonNode> latest() {
        Map<String, JsonNode> latest = new TreeMap<>();
        database.useTransaction(handle -> handle.select(
                        "SELECT release_name, forecast FROM report WHERE project = ?", project)
                .map((row, context) -> Map.entry(row.getString(1), Json.parse(row.getString(2))))
                .forEach(entry -> latest.put(entry.getKey(), entry.getValue())));
        return latest;
    }

    public Optional<String> html(String release) {
        return database.inTransaction(handle -> handle.select(
                        "SELECT html FROM report WHERE project = ? AND release_name = ?", project, release)
                .mapTo(String.class)
                .findOne());
    }
}
