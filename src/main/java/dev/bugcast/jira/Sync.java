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
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Makes the store match a complete read of a project, or fails and leaves what readers see as it was. */
public final class Sync {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 1;

    private Sync() {}

    /** When the store last matched Jira; empty before the first complete sync. */
    public static Optional<Instant> lastComplete(IssueStore store) {
        return Optional.ofNullable(Json.text(store.syncState().path("at"))).map(Instant::parse);
    }

    public static void run(Site site, String project, Settings settings, IssueStore store) {
        site.projects().requireVisible(project);
        Map<String, Version> versions = site.projects().versions(project);
        Fields.Field severity = site.fields().severity(settings.severityField());
        JsonNode last = store.syncState();
        // Merging versions re-tags issues, and may not mark them as updated.
        int merges = last.path("merges").asInt() + (versions.keySet().containsAll(store.versionIds()) ? 0 : 1);
        String recipe = Digest.of(List.of(READER_VERSION, site.config().url(), site.accountId(), severity.id(), merges)
                .toString());
        List<ScopeSync.Scope> scopes = new ArrayList<>();
        scopes.add(new ScopeSync.Scope(
                Role.BUG,
                Jql.bugs(project, settings),
                project,
                settings.jql() == null ? settings.issueTypes() : List.of(),
                recipe));
        Filter effort = settings.effortJql();
        if (effort != null) {
            scopes.add(new ScopeSync.Scope(
                    Role.EFFORT, Jql.effort(project, effort), effort.confined() ? project : null, List.of(), recipe));
        }
        scopes.forEach(scope ->
                site.requireSound(project, scope.role() == Role.BUG ? "issueTypes or jql" : "effortJql", scope.jql()));

        IssueReader reader = new IssueReader(site.api(), site.tracker(), site.accountId(), severity);
        Map<Role, Set<Long>> gone =
                new EnumMap<>(Map.of(Role.EFFORT, store.stamps(Role.EFFORT).keySet()));
        ObjectNode state =
                Json.object().put("merges", merges).put("at", site.now().toString());
        for (ScopeSync.Scope scope : scopes) {
            String title = project + (scope.role() == Role.BUG ? ": reading bugs" : ": reading effort issues");
            ScopeSync.Result result = new ScopeSync(site, store, reader, scope)
                    .run(last.path(scope.role().name()), title);
            gone.put(scope.role(), result.gone());
            state.set(scope.role().name(), result.state());
        }
        // A token that died or a permission that went in mid-run makes issues look deleted.
        site.confirmLogin();
        site.projects().requireVisible(project);
        // A version made during the read may already be on some issues. One deleted during it is noticed next time.
        versions.putAll(site.projects().versions(project));
        store.commit(gone, versions, state);
    }
}
