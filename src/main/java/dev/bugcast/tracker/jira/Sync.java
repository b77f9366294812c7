package dev.bugcast.tracker.jira;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.config.Filter;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue.Role;
import dev.bugcast.history.ProductionMarker;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.facts.JiraChangelog;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Vocabulary;
import dev.bugcast.sync.ScopeSync;
import dev.bugcast.tracker.JsonLists;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes the store match a complete read of a project, or fails and leaves what readers see as it was. */
final class Sync {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 3;

    /** In the state: for each value of a custom severity, an issue that has it. */
    private static final String HOLDERS = "holders";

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

    static void run(Site site, String project, Settings settings, IssueStore store) {
        Projects.Visible visible = site.projects().visible(project);
        run(site, visible, site.withBugTypes(visible, settings), store);
    }

    /** The same for a project that has just been checked, under settings that {@link Site#withBugTypes name its bug types}. */
    static void run(Site site, Projects.Visible project, Settings settings, IssueStore store) {
        new Sync(site, project.key(), settings, store).run(project);
    }

    /** Merging versions, or renaming a priority, changes issues without marking them as updated. Either starts a new generation, in which all are read again. */
    private void run(Projects.Visible visible) {
        long projectId = visible.id();
        Map<String, Version> versions = site.projects().versions(project);
        Fields.Field severity = site.fields().severity(settings.severityField(), project);
        site.requireSound(visible, settings);
        ProductionMarker marker = settings.meanings().production();
        Fields.Field production = site.fields().production(marker, projectId);
        List<String> second = settings.meanings().namesSeverityField()
                ? List.of()
                : site.fields().secondSeverities(projectId);
        JiraChangelog.Marking marking = new JiraChangelog.Marking(production.id(), production.name(), marker);
        IssueReader reader = new IssueReader(site, severity, second, marking);
        int generation = last.path("generation").asInt();
        ValueLists values = ValueLists.read(site.api(), projectId, severity);
        boolean merged = !versions.keySet().containsAll(store.versionIds());
        ObjectNode names = last.path(Vocabulary.NAMES) instanceof ObjectNode known ? known.deepCopy() : Json.object();
        boolean renamed = values.outdate(names, last);
        reader.sample(last.path(HOLDERS));
        boolean anew = merged || renamed;
        List<String> severities =
                Stream.concat(Stream.of(severity.id()), second.stream()).toList();
        stage(reader, severities, anew ? generation + 1 : generation);
        Predicate<Map.Entry<String, String>> isRenamed =
                seen -> !names.path(seen.getKey()).asText(seen.getValue()).equals(seen.getValue());
        if (!anew && reader.namesSeen().entrySet().stream().anyMatch(isRenamed)) {
            stage(reader, severities, generation + 1);
        }
        ObjectNode otherNames =
                otherNames(reader, !reader.namesSeen().keySet().stream().allMatch(names::has));
        reader.namesSeen().forEach(names::put);
        values.note(names, state);
        state.set(HOLDERS, reader.holders(last.path(HOLDERS)));
        state.put(Vocabulary.SEVERITY_FIELD, severity.id()).set(Vocabulary.OTHER_NAMES, otherNames);
        gone.put(Role.WORK, new WorkList(site, project, settings, reader, versions).stage(store, state));
        Set<Long> hidden = site.search().hiddenAmong(store.openAmong(gone));
        Optional.ofNullable(settings.jql()).ifPresent(filter -> state.put(IssueStore.FILTER, filter.jql()));
        // A token that died or a permission that went in mid-run makes issues look deleted.
        site.confirmLogin();
        site.projects().requireBrowsing(project);
        // A version made during the read may already be on some issues. One deleted during it is noticed next time.
        if (!versions.keySet().containsAll(reader.versionsSeen())) {
            versions.putAll(site.projects().versions(project));
        }
        store.commit(
                gone, hidden, versions, state.put("at", site.now().toString()).set(Vocabulary.NAMES, names));
    }

    /** A value that no issue has ever changed to is in no changelog, so Jira is asked in English whenever a new one is seen. */
    private ObjectNode otherNames(IssueReader reader, boolean anyNew) {
        Map<String, Set<String>> names = new TreeMap<>();
        BiConsumer<String, String> add = (value, name) ->
                names.computeIfAbsent(value, unused -> new TreeSet<>()).add(name);
        last.path(Vocabulary.OTHER_NAMES)
                .forEachEntry((value, known) -> Json.texts(known).forEach(name -> add.accept(value, name)));
        reader.originalNames().forEach((value, seen) -> seen.forEach(name -> add.accept(value, name)));
        if (anyNew || !last.has(Vocabulary.OTHER_NAMES)) {
            for (String field : List.of(Triage.PRIORITY, Vocabulary.RESOLUTION)) {
                JsonLists.byId(field + ":", site.api().inEnglish("/" + field), "name")
                        .forEach(add);
            }
        }
        return Json.object(names);
    }

    private void stage(IssueReader reader, List<String> severityFields, int generation) {
        state.put("generation", generation);
        ProductionMarker marker = settings.meanings().production();
        List<Object> ingredients =
                List.of(READER_VERSION, site.config().url(), site.accountId(), severityFields, marker, generation);
        String recipe = Digest.of(ingredients.toString());
        List<String> types = settings.jql() == null ? settings.issueTypes() : List.of();
        stage(new JqlSource(site, reader, Role.BUG, Jql.bugs(project, settings), project, types), recipe, "bugs");
        Filter effort = settings.effortJql();
        if (effort == null) {
            gone.put(Role.EFFORT, store.stamps(Role.EFFORT).keySet());
        } else {
            String within = effort.confined() ? project : null;
            JqlSource issues = new JqlSource(site, reader, Role.EFFORT, Jql.effort(project, effort), within, List.of());
            stage(issues, recipe, "effort issues");
        }
    }

    private void stage(JqlSource scope, String recipe, String what) {
        int threads = site.config().parallelRequests();
        ScopeSync sync = new ScopeSync(scope, recipe, scope.role(), store, site.now(), threads);
        gone.put(scope.role(), sync.run(last, state, site.environment().progress(), project + ": reading " + what));
    }
}
