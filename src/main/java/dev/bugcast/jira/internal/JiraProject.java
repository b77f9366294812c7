package dev.bugcast.jira.internal;

import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Version;
import dev.bugcast.jira.Projects;
import dev.bugcast.jira.Site;
import dev.bugcast.jira.Sync;
import dev.bugcast.store.Database;
import dev.bugcast.store.IssueStore;
import dev.bugcast.tracker.internal.Board;
import dev.bugcast.tracker.internal.Checkup;
import dev.bugcast.tracker.internal.IssueLookup;
import dev.bugcast.tracker.internal.TrackedProject;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class JiraProject implements TrackedProject {
    private final Site site;
    private final String key;
    private Projects.@Nullable Visible visible;

    JiraProject(Site site, String key) {
        this.site = site;
        this.key = key;
    }

    @Override
    public void requireVisible() {
        visible = site.projects().visible(key);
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
    public void sync(Settings settings, IssueStore store) {
        Sync.run(site, requireNonNullElseGet(visible, () -> site.projects().visible(key)), settings, store);
    }

    @Override
    public IssueLookup issues() {
        return new JiraBoard(site, key, Settings.DEFAULT, new ForecastFields(Map.of(), Map.of()));
    }

    @Override
    public Board board(Settings settings, Database database) {
        return new JiraBoard(site, key, settings, ForecastFields.resolve(site, database, key));
    }

    @Override
    public void examine(Settings settings, Database database, Checkup checkup) {
        new JiraChecks(site, key, checkup).run(settings, database);
    }
}
