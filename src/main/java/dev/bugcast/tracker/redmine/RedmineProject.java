package dev.bugcast.tracker.redmine;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.Spelling;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Version;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.IssueLookup;
import dev.bugcast.tracker.JsonLists;
import dev.bugcast.tracker.LastSync;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.TrackedProject;
import dev.bugcast.tracker.Tracker;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One project, without its subprojects. */
final class RedmineProject implements TrackedProject {
    private final RedmineApi api;
    private final String key;
    private @Nullable JsonNode described;
    private @Nullable Catalogue catalogue;

    RedmineProject(RedmineApi api, String key) {
        this.api = api;
        this.key = key;
    }

    static List<Tracker.Listed> all(RedmineApi api) {
        List<JsonNode> projects = new ArrayList<>();
        api.pages("/projects.json?status=1", "projects", projects::addAll);
        return projects.stream()
                .map(project -> new Tracker.Listed(
                        project.path("identifier").asText(),
                        project.path("name").asText()))
                .toList();
    }

    String key() {
        return key;
    }

    /** As Redmine last described it. */
    JsonNode described() {
        if (described == null) {
            requireVisible();
        }
        return requireNonNull(described);
    }

    boolean hasModule(String name) {
        return described().path("enabled_modules").findValuesAsText("name").contains(name);
    }

    boolean holds(JsonNode issue) {
        return issue.at("/project/id").equals(described().path("id"));
    }

    /** Its issues of any status, as the start of a query. */
    String filter() {
        return "project_id=" + described().path("id").asLong() + "&subproject_id=" + Request.encode("!*")
                + "&status_id=*";
    }

    /**
     * The custom fields that this account sees on a tracker's issues, by id; empty if it has no issue yet. The
     * project's own list leaves out those that are for all projects, and holds those that are hidden or for other
     * trackers.
     */
    Optional<Map<String, String>> fieldsOn(String trackerId) {
        return api.list("/issues.json?" + filter() + "&tracker_id=" + trackerId + "&limit=1", "issues").stream()
                .findFirst()
                .map(issue -> JsonLists.byId(Json.items(issue.path("custom_fields")), "name"));
    }

    /** Their names by id. */
    Map<String, String> trackers() {
        return names("trackers");
    }

    Map<String, String> listedFields() {
        return names("issue_custom_fields");
    }

    Map<String, String> names(String list) {
        return JsonLists.byId(Json.items(described().path(list)), "name");
    }

    Catalogue catalogue(Settings settings) {
        if (catalogue == null || !catalogue.settings().equals(settings)) {
            catalogue = Catalogue.read(api, this, settings);
        }
        return catalogue;
    }

    @Override
    public void requireVisible() {
        String path =
                "/projects/" + key + ".json?include=trackers,issue_categories,enabled_modules,issue_custom_fields";
        described = api.find(path, 403)
                .map(answer -> answer.path("project"))
                .orElseThrow(() -> new TrackerException("Project " + key
                        + " does not exist, is archived, or is hidden from this account."
                        + Spelling.suggest(
                                key, all(api).stream().map(Tracker.Listed::key).toList())));
    }

    @Override
    public JsonNode settings() {
        return new SettingsPage(api, this).read();
    }

    @Override
    public void saveSettings(JsonNode settings) {
        new SettingsPage(api, this).write(settings);
    }

    @Override
    public Map<String, Version> versions() {
        return Versions.read(api, this).byId();
    }

    @Override
    public void requireSound(Settings settings) {
        catalogue(settings);
    }

    @Override
    public ProjectReader reader(Settings settings, LastSync last) {
        return new RedmineReader(api, this, catalogue(settings), last.state());
    }

    /** A key that was reset, or a membership that went in mid-run, makes issues look deleted. */
    void confirmAccess() {
        api.confirmLogin();
        requireVisible();
    }

    @Override
    public IssueLookup issues() {
        return new RedmineBoard(api, this, Settings.DEFAULT);
    }

    @Override
    public Board board(Settings settings, Database database) {
        return new RedmineBoard(api, this, settings);
    }

    @Override
    public void examine(Settings settings, Database database, Checkup checkup) {
        new RedmineChecks(api, this).run(settings, checkup);
    }
}
