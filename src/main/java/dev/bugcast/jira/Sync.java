package dev.bugcast.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.config.Filter;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue.Role;
import dev.bugcast.history.Version;
import dev.bugcast.store.IssueStore;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes the store match a complete read of a project, or fails and leaves what readers see as it was. */
public final class Sync {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 1;

    private final Site site;
    private final String project;
    private final Settings settings;
    private final IssueStore store;
    private final JsonNode last;
    private final Map<Role, Set<Long>> gone = new EnumMap<>(Role.class);
    private final ObjectNode state = Json.object();

    private Sync(Site site, String project, Settings settings, IssueStore store) {
        this.site = site;
        this.project = project;
        this.settings = settings;
        this.store = store;
        this.last = store.syncState();
    }

    /** When the store last matched Jira; empty before the first complete sync. */
    public static Optional<Instant> lastComplete(IssueStore store) {
        return Optional.ofNullable(Json.text(store.syncState().path("at"))).map(Instant::parse);
    }

    public static void run(Site site, String project, Settings settings, IssueStore store) {
        new Sync(site, project, settings, store).run();
    }

    /** Merging versions, or renaming a priority, changes issues without marking them as updated. Either starts a new generation, in which all are read again. */
    private void run() {
        site.projects().requireVisible(project);
        Map<String, Version> versions = site.projects().versions(project);
        Fields.Field severity = site.fields().severity(settings.severityField());
        site.requireSound(project, settings);
        IssueReader reader = new IssueReader(site.api(), site.tracker(), site.accountId(), severity);
        int generation = last.path("generation").asInt();
        boolean merged = !versions.keySet().containsAll(store.versionIds());
        stage(reader, severity, merged ? generation + 1 : generation);
        ObjectNode names = last.path("names") instanceof ObjectNode known ? known.deepCopy() : Json.object();
        if (!merged
                && reader.namesSeen().entrySet().stream()
                        .anyMatch(seen -> !names.path(seen.getKey())
                                .asText(seen.getValue())
                                .equals(seen.getValue()))) {
            stage(reader, severity, generation + 1);
        }
        reader.namesSeen().forEach(names::put);
        // A token that died or a permission that went in mid-run makes issues look deleted.
        site.confirmLogin();
        site.projects().requireVisible(project);
        // A version made during the read may already be on some issues. One deleted during it is noticed next time.
        versions.putAll(site.projects().versions(project));
        store.commit(gone, versions, state.put("at", site.now().toString()).set("names", names));
    }

    private void stage(IssueReader reader, Fields.Field severity, int generation) {
        state.put("generation", generation);
        String recipe =
                Digest.of(List.of(READER_VERSION, site.config().url(), site.accountId(), severity.id(), generation)
                        .toString());
        stage(
                reader,
                new ScopeSync.Scope(
                        Role.BUG,
                        Jql.bugs(project, settings),
                        project,
                        settings.jql() == null ? settings.issueTypes() : List.of(),
                        recipe),
                "bugs");
        Filter effort = settings.effortJql();
        if (effort == null) {
            gone.put(Role.EFFORT, store.stamps(Role.EFFORT).keySet());
        } else {
            stage(
                    reader,
                    new ScopeSync.Scope(
                            Role.EFFORT,
                            Jql.effort(project, effort),
                            effort.confined() ? project : null,
                            List.of(),
                            recipe),
                    "effort issues");
        }
    }

    private void stage(IssueReader reader, ScopeSync.Scope scope, String what) {
        ScopeSync.Result result = new ScopeSync(site, store, reader, scope)
                .run(last.path(scope.role().name()), project + ": reading " + what);
        gone.put(scope.role(), result.gone());
        state.set(scope.role().name(), result.state());
    }
}
