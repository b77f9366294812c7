package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.config.Settings;
import dev.bugcast.history.Issue;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import dev.bugcast.history.WorkTypes;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.Vocabulary;
import dev.bugcast.sync.Batches;
import dev.bugcast.sync.Generation;
import dev.bugcast.sync.IssueSource;
import dev.bugcast.sync.ScopeSync;
import dev.bugcast.sync.WorkSync;
import dev.bugcast.tracker.RequiredJson;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.http.LastingFault;
import dev.bugcast.tracker.http.Request;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the store match a complete read of a repository, in few requests. */
final class RepositorySync {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 4;

    /** Deleting a comment may not mark an issue as updated, so all is read again this often. */
    private static final Duration READ_ALL_EVERY = Duration.ofDays(30);

    private static final int STAGED_AT_ONCE = 200;

    /** With more timelines failing than this, GitHub is down, and each costs half a minute of trying. */
    private static final int MOST_MISSING = 20;

    private final GitHubApi api;
    private final Repository repository;
    private final Labelling labelling;
    private final Map<String, Version> milestones;
    private final WorkTypes workTypes;
    private final IssueStore store;
    private final List<String> missing = new ArrayList<>();
    private final List<WorkSync.Item> others = new ArrayList<>();
    private Instant started;
    private GitHubApi.Pages pages;
    private final Map<Long, Snapshot> bugs = new TreeMap<>();
    private final Set<Long> noBugs = new HashSet<>();
    private final Set<Long> listed = new HashSet<>();
    private IssueIndex index = new IssueIndex();
    private IssueTypes types = new IssueTypes();
    private Instant newest = Instant.EPOCH;

    RepositorySync(GitHubApi api, Repository repository, Labelling labelling, IssueStore store) {
        this.api = api;
        this.repository = repository;
        this.labelling = labelling;
        this.milestones = repository.versions();
        this.workTypes = labelling.settings().meanings().work();
        this.store = store;
        this.pages = api::page;
        this.started = api.now().minus(ScopeSync.CLOCK_DOUBT);
    }

    Map<Long, String> forecastIssues() {
        return index.forecastIssues();
    }

    /** Returns false after a read that was begun on an earlier run, which lacks what has changed since. */
    boolean run() {
        JsonNode last = store.syncState();
        ObjectNode state = Json.object();
        types = Json.read(last.path("types"), IssueTypes.class).orElse(types);
        String recipe = recipe(last, state);
        Instant lastFull = Instant.ofEpochMilli(last.path("readAll").asLong());
        boolean continues = last.path("recipe").asText().equals(recipe)
                && lastFull.plus(READ_ALL_EVERY).isAfter(started);
        Map<Long, IssueStore.Stamp> stored = store.stamps(Issue.Role.BUG);
        boolean upToDate = true;
        if (!continues) {
            Bookmarks bookmarks = new Bookmarks(api, store.bookmarks(), recipe + meanings(), started);
            started = bookmarks.started();
            pages = bookmarks;
            upToDate = !bookmarks.isResumed();
        }
        // A milestone can be reopened, so all open work that has one is kept.
        WorkSync work = new WorkSync(store, recipe + workLabels(), milestone -> true, started);
        boolean whole = list(last, continues, work.wasReadAlike(), stored);
        // What a run that was cut off has staged is kept, also on the night that reads all.
        Instant trustedFrom = continues ? Instant.MIN : started;
        List<Snapshot> changed = new ArrayList<>(bugs.values());
        changed.removeIf(bug -> !isOutdated(bug, stored.get(bug.number()), recipe, trustedFrom));
        read(changed, recipe);
        // A token that lost the repository in mid-run makes issues look deleted.
        repository.requireVisible();
        for (String label : labelling.severityLabels()) {
            Vocabulary.note(state, Triage.PRIORITY, requireNonNull(labelling.severity(List.of(label))), label);
        }

        Vocabulary.noteOrder(state, labelling.severityOrder());

        state.set("types", Json.node(types));
        noBugs.retainAll(stored.keySet());
        others.forEach(work::take);
        state.set(IssueStore.MISSING, Json.array(missing));
        Map<Issue.Role, Set<Long>> gone = Map.of(Issue.Role.BUG, noBugs, Issue.Role.WORK, work.finish(whole, state));
        Set<Long> hidden = store.openAmong(gone).stream()
                .filter(number -> !listed.contains(number) && repository.hides(number))
                .collect(Collectors.toSet());
        store.commit(
                gone,
                hidden,
                milestones,
                state.put("at", (upToDate ? api.now() : started).toString())
                        .put("recipe", recipe)
                        .put("readAll", (continues ? lastFull : started).toEpochMilli())
                        .put("cursor", Math.min(newest.toEpochMilli(), started.toEpochMilli()))
                        .set("index", Json.node(index)));
        if (!continues) {
            store.bookmarks().clear();
        }
        return upToDate;
    }

    /** Lists what has changed or, where that does not add up, everything. Returns whether it was everything. */
    private boolean list(JsonNode last, boolean continues, boolean sameWork, Map<Long, IssueStore.Stamp> stored) {
        if (continues) {
            index = Json.read(last.path("index"), IssueIndex.class).orElse(index);
            newest = Instant.ofEpochMilli(last.path("cursor").asLong());
            list("&since=" + newest.minus(ScopeSync.OVERLAP).truncatedTo(ChronoUnit.SECONDS));
            Json.texts(last.path(IssueStore.MISSING))
                    .forEach(key -> repository.issue(key.substring(1)).ifPresent(this::take));
            requireWorkTypes();
        }
        OptionalLong counted = count();
        boolean whole = !continues || !sameWork || counted.isEmpty() || !index.agreesWith(counted.getAsLong());
        if (whole) {
            listAll(stored.keySet());
            counted.ifPresent(index::align);
            requireWorkTypes();
        }
        return whole;
    }

    /** Only the issues show which types there are. */
    private void requireWorkTypes() {
        List<String> inUse = new ArrayList<>(labelling.names());
        inUse.addAll(types.names());
        workTypes.requireAmong(inUse, "label or issue type in use here");
    }

    /** Pages that were kept under other names of labels are of no use. */
    private List<Object> meanings() {
        Map<String, String> labels = labelling.values();
        labels.values().removeIf(String::isEmpty);
        return List.of(labels.entrySet(), workLabels());
    }

    /** The setting, and the labels that change whether an issue is work. Renaming one marks no issue as updated. */
    private String workLabels() {
        return workTypes.toString()
                + labelling.names().stream()
                        .filter(label -> workTypes.include("", List.of(label)) != workTypes.include("", List.of()))
                        .toList();
    }

    private String recipe(JsonNode last, ObjectNode state) {
        Map<String, String> values = labelling.values();
        milestones.forEach((id, milestone) ->
                values.put("milestone:" + id, id.startsWith(Milestones.RELEASE) ? "" : milestone.name()));

        Settings settings = labelling.settings();
        return Digest.of(List.of(
                        READER_VERSION,
                        api.config().url(),
                        repository.described().path("id"),
                        api.account().path("id"),
                        settings.issueTypes(),
                        settings.severityField(),
                        settings.meanings().production(),
                        Generation.after(last, values, state),
                        types.generation(repository))
                .toString());
    }

    private static boolean isOutdated(
            Snapshot bug, IssueStore.@Nullable Stamp stamp, String recipe, Instant trustedFrom) {
        return stamp == null
                || !stamp.recipe().equals(recipe)
                || !stamp.updated().equals(bug.updated())
                || !stamp.updated().isBefore(stamp.readAt())
                || stamp.readAt().isBefore(trustedFrom);
    }

    /** Empty where the search does not say, or is down. It is the only count that GitHub gives. */
    private OptionalLong count() {
        try {
            JsonNode found =
                    api.get("/search/issues?per_page=1&q=" + Request.encode("repo:" + repository.key() + " is:issue"));
            return found.path("incomplete_results").asBoolean()
                    ? OptionalLong.empty()
                    : OptionalLong.of(RequiredJson.number(found, "total_count"));
        } catch (TrackerException e) {
            if (e.isRefusedLogin()) {
                throw e;
            }
            return OptionalLong.empty();
        }
    }

    /** A deletion between two pages can shift another issue out of both, so a bug that the list misses is asked for. */
    private void listAll(Set<Long> stored) {
        index = new IssueIndex();
        bugs.clear();
        others.clear();
        noBugs.clear();
        list("");
        stored.stream()
                .filter(number -> !bugs.containsKey(number) && !noBugs.contains(number))
                .sorted()
                .forEach(number ->
                        repository.issue(number.toString()).ifPresentOrElse(this::take, () -> noBugs.add(number)));
    }

    /** In the order of filing, which no edit changes. */
    private void list(String filter) {
        String path = repository.path("/issues?state=all&sort=created&direction=asc" + filter);
        GitHubApi.pages(pages, path, GitHubApi.PAGE, page -> {
            page.forEach(this::take);
            IssueSource.checkLimit(bugs.size(), "Name fewer labels in issueTypes.");
            return true;
        });
    }

    private void take(JsonNode item) {
        Optional<JsonNode> memo = GitHubBoard.markerOf(item, api);
        index.add(item, memo);
        Snapshot issue = Snapshot.of(item, api);
        types.note(item);
        newest = Collections.max(List.of(newest, issue.updated()));
        boolean isIssue = !item.has("pull_request") && memo.isEmpty();
        boolean isBug = isIssue && labelling.isBug(issue);
        Issue.Role role = workTypes.include(issue.type(), issue.labels()) ? Issue.Role.WORK : Issue.Role.OTHER;
        Triage triage = labelling
                .facts(issue)
                .triage(() -> requireNonNull(issue.closed()))
                .withVersions(List.of(), Stream.ofNullable(issue.milestone()).toList());
        others.add(new WorkSync.Item(
                issue.number(),
                "#" + issue.number(),
                issue.type(),
                isIssue && !isBug ? role : null,
                issue.created(),
                triage));
        listed.add(issue.number());
        if (isBug) {
            bugs.put(issue.number(), issue);
        } else {
            noBugs.add(issue.number());
        }
    }

    private void read(List<Snapshot> changed, String recipe) {
        Timelines timelines = new Timelines(api, repository, pages);
        try (Progress.Task task =
                api.environment().progress().start(repository.key() + ": reading bugs", changed.size())) {
            Map<Long, Set<Event>> inBulk =
                    changed.size() > index.bulkRequests() ? timelines.inBulk(changed, oldest()) : Map.of();
            // The run may be cut off, so those that take no request go first, and each other is staged at once.
            for (List<Long> batch : Batches.of(inBulk.keySet().stream().sorted().toList(), STAGED_AT_ONCE)) {
                List<IssueStore.Entry> entries = batch.stream()
                        .map(id -> entry(requireNonNull(bugs.get(id)), requireNonNull(inBulk.get(id)), recipe))
                        .toList();
                store.stage(Issue.Role.BUG, entries);
                task.advance(batch.size());
            }
            changed.stream().filter(bug -> !inBulk.containsKey(bug.number())).forEach(bug -> {
                readAlone(timelines, bug, recipe);
                task.advance(1);
            });
        }
    }

    private Instant oldest() {
        return Collections.min(bugs.values().stream().map(Snapshot::created).toList());
    }

    /** A bug whose timeline cannot be had still counts as it stands, and is asked for again by the next sync. */
    private void readAlone(Timelines timelines, Snapshot bug, String recipe) {
        try {
            timelines
                    .of(bug)
                    .ifPresentOrElse(
                            events -> store.stage(Issue.Role.BUG, List.of(entry(bug, events, recipe))),
                            () -> noBugs.add(bug.number()));
        } catch (LastingFault e) {
            missing.add("#" + bug.number());
            if (missing.size() > MOST_MISSING) {
                throw e;
            }
            store.stage(Issue.Role.BUG, List.of(entry(bug, List.of(), "no timeline")));
        }
    }

    private IssueStore.Entry entry(Snapshot bug, Collection<Event> events, String recipe) {
        return new IssueStore.Entry(
                bug.number(),
                new IssueStore.Stamp(bug.updated(), started, recipe),
                new BugReader(labelling, milestones).read(bug, events));
    }
}
