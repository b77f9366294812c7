package dev.bugcast.tracker.jira;

import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Json;
import dev.bugcast.config.Settings;
import dev.bugcast.history.BugTypes;
import dev.bugcast.history.Version;
import dev.bugcast.store.Database;
import dev.bugcast.tracker.Board;
import dev.bugcast.tracker.Checkup;
import dev.bugcast.tracker.IssueLookup;
import dev.bugcast.tracker.LastSync;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.TrackedProject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class JiraProject implements TrackedProject {
    private final Site site;
    private final String key;
    private Projects.@Nullable Visible visible;

    /** As the last sync has named them. */
    private List<String> bugTypes = List.of(BugTypes.BUG);

    JiraProject(Site site, String key) {
        this.site = site;
        this.key = key;
    }

    @Override
    public void requireVisible() {
        visible = site.projects().described(key);
    }

    @Override
    public JsonNode settings() {
        return site.projects().settings(key);
    }

    @Override
    public void saveSettings(JsonNode settings) {
        site.projects().saveSettings(key, settings);
    }

    @Override
    public Map<String, Version> versions() {
        return site.projects().versions(key);
    }

    @Override
    public void requireSound(Settings settings) {
        site.fields().severity(settings.severityField(), key);
        site.requireSound(key, settings);
    }

    @Override
    public ProjectReader reader(Settings settings, LastSync last) {
        Projects.Visible project =
                requireNonNullElseGet(visible, () -> site.projects().described(key));
        Settings named = site.withBugTypes(project, settings);
        ProjectReader reader = new JiraReader(site, project, named, last);
        bugTypes = named.issueTypes();
        return reader;
    }

    @Override
    public IssueLookup issues() {
        return new JiraBoard(site, key, Settings.DEFAULT, new ForecastFields(Map.of(), Map.of()));
    }

    @Override
    public Board board(Settings settings, Database database) {
        Settings named = settings.withFlags(Json.object(Map.of("issueTypes", bugTypes)));
        return new JiraBoard(site, key, named, ForecastFields.resolve(site, database, key));
    }

    @Override
    public void examine(Settings settings, Database database, Checkup checkup) {
        new JiraChecks(site, key, checkup).run(settings, database);
    }
}
