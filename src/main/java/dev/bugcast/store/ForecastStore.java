package dev.bugcast.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;

/** A project's forecasts, night by night, and the latest report of each release. A whole project's release is "". */
public final class ForecastStore {
    /** A note that changes whenever the reports do. */
    public static final String PAGES_STAMP = "pagesStamp";

    /** No version's name starts with a space. */
    private static final String MOVING = " moving ";

    private static final String ON_A_MOVING_NIGHT =
            " AND (counting, as_of) IN (SELECT counting, as_of FROM forecast moving WHERE "
                    + "moving.project = forecast.project AND moving.release_name = '" + MOVING
                    + "' || forecast.release_name)";

    private static final String DELETE_PAGE = "DELETE FROM report WHERE project = ? AND release_name = ?";

    private final Database database;
    private final String project;

    /**
     * A release's report.
     *
     * @param forecast the forecast object that it shows
     * @param html empty until it has been drawn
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
        database.execute(
                "INSERT INTO forecast VALUES (?, ?, ?, ?, ?) ON CONFLICT (project, release_name, "
                        + "counting, as_of) DO UPDATE SET content = excluded.content",
                project,
                release,
                counting,
                asOf.toString(),
                Json.write(forecast));
    }

    /** Oldest first. */
    public List<JsonNode> before(String release, LocalDate asOf, String counting) {
        String query = "SELECT content FROM forecast WHERE project = ? AND release_name = ? AND "
                + "counting = ? AND as_of < ? ORDER BY as_of";
        return database.texts(query, project, release, counting, asOf.toString()).stream()
                .map(Json::parse)
                .toList();
    }

    /** The releases that have had a nightly forecast. */
    public Set<String> releases() {
        return new LinkedHashSet<>(
                database.texts("SELECT DISTINCT release_name FROM forecast WHERE project = ?", project));
    }

    /**
     * Renames through a temporary name, since two versions can swap theirs. A forecast that already has the new name
     * and the same day is replaced.
     */
    static void rename(Handle handle, String project, Map<String, String> newByOld) {
        if (!newByOld.isEmpty()) {
            String stamp = Json.write(TextNode.valueOf(Digest.of(newByOld.toString())));
            handle.execute("UPDATE note SET content = ? WHERE project = ? AND name = ?", stamp, project, PAGES_STAMP);
        }
        for (String table : List.of("forecast", "report")) {
            String move = "UPDATE " + table + " SET release_name = ? WHERE project = ? AND release_name = ?";
            newByOld.forEach((old, name) -> handle.execute(move, MOVING + name, project, old));
            String makeWay = "DELETE FROM " + table + " WHERE project = ? AND release_name = ?"
                    + (table.equals("report") ? "" : ON_A_MOVING_NIGHT);
            newByOld.values().forEach(name -> {
                handle.execute(makeWay, project, name);
                handle.execute(move, name, project, MOVING + name);
            });
        }
    }

    /**
     * Fills in a report that was left to be drawn when it is first asked for, unless a newer forecast has come
     * meanwhile.
     */
    public void keepHtml(Page page) {
        database.execute(
                "UPDATE report SET html = ? WHERE project = ? AND release_name = ? AND forecast = ?",
                page.html(),
                project,
                page.release(),
                Json.write(page.forecast()));
    }

    /** Puts a report in place of its release's last one. */
    public void putPage(Page page) {
        database.useTransaction(handle -> {
            String forecast = Json.write(page.forecast());
            handle.execute(DELETE_PAGE, project, page.release());
            handle.execute("INSERT INTO report VALUES (?, ?, ?, ?)", project, page.release(), forecast, page.html());
            stamp(handle, forecast);
        });
    }

    public void deletePage(String release) {
        database.useTransaction(handle -> {
            handle.execute(DELETE_PAGE, project, release);
            stamp(handle, release);
        });
    }

    private void stamp(Handle handle, String change) {
        Notes notes = database.notes(project);
        notes.put(handle, PAGES_STAMP, TextNode.valueOf(Digest.of(notes.get(handle, PAGES_STAMP) + change)));
    }

    /** The forecast object of each report, by release. */
    public Map<String, JsonNode> latest() {
        return database.pairs(Json::parse, "SELECT release_name, forecast FROM report WHERE project = ?", project);
    }

    public Optional<String> html(String release) {
        return database
                .texts("SELECT html FROM report WHERE project = ? AND release_name = ?", project, release)
                .stream()
                .findFirst();
    }
}
