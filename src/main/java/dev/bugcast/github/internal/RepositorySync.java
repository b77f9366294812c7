package dev.bugcast.github.internal;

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
import dev.bugcast.history.internal.Statuses;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.internal.Vocabulary;
import dev.bugcast.tracker.TrackerException;
import dev.bugcast.tracker.internal.Answered;
import dev.bugcast.tracker.internal.http.Request;
import dev.bugcast.tracker.internal.sync.Batches;
import dev.bugcast.tracker.internal.sync.Generation;
import dev.bugcast.tracker.internal.sync.IssueSource;
import dev.bugcast.tracker.internal.sync.ScopeSync;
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
import org.jspecify.annotations.Nullable;

/** Makes the store match a complete read of a repository, in few requests. */
final class RepositorySync {
    /** Raise this when issues are read differently, so that every stored one is read again. */
    private static final int READER_VERSION = 2;

    /** Deleting a comment may not mark an issue as updated, so all is read again this often. */
    private static final Duration READ_ALL_EVERY = Duration.ofDays(30);

    private static final int STAGED_AT_ONCE = 200;

    private final GitHubApi api;
    private final Repository repository;
    private final Labelling labelling;
    private final Map<String, Version> milestones;
    private final IssueStore store;
    private final Instant started;
    private final Map<Long, Snapshot> bugs = new TreeMap<>();
    private final Set<Long> noBugs = new HashSet<>();
    private IssueIndex index = new IssueIndex();
    private IssueTypes types = new IssueTypes();
    private Instant newest = Instant.EPOCH;

    RepositorySync(
            GitHubApi api,
            Repository repository,
            Labelling labelling,
            Map<String, Version> milestones,
            IssueStore store) {
        this.api = api;
        this.repository = repository;
        this.labelling = labelling;
        this.milestones = milestones;
        this.store = store;
        this.started = api.environment().clock().instant().minus(ScopeSync.CLOCK_DOUBT);
    }

    Labelling labelling() {
        return labelling;
    }

    Map<Long, String> forecastIssues() {
        return index.forecastIssues();
    }

    void run() {
        JsonNode last = store.syncState();
        ObjectNode state = Json.object();
        types = IssueTypes.read(last.path("types"));
        String recipe = recipe(last, state);
        Instant lastFull = Instant.ofEpochMilli(last.path("readAll").asLong());
        boolean continues = last.path("recipe").asText().equals(recipe)
                && lastFull.plus(READ_ALL_EVERY).isAfter(started);
        Map<Long, IssueStore.Stamp> stored = store.stamps(Issue.Role.BUG);
        if (continues) {
            index = IssueIndex.read(last.path("index"));
            newest = Instant.ofEpochMilli(last.path("cursor").asLong());
            list("&since=" + newest.minus(ScopeSync.OVERLAP).truncatedTo(ChronoUnit.SECONDS));
        }
        OptionalLong counted = count();
        if (!continues || counted.isEmpty() || !index.agreesWith(counted.getAsLong())) {
            listAll(stored.keySet());
            counted.ifPresent(index::align);
        }
        // What a run that was cut off has staged is kept, also on the night that reads all.
        Instant trustedFrom = continues ? Instant.MIN : started.minus(ScopeSync.OVERLAP);
        read(
                bugs.values().stream()
                        .filter(bug -> isOutdated(bug, stored.get(bug.number()), recipe, trustedFrom))
                        .toList(),
                recipe);
        // A token that lost the repository in mid-run makes issues look deleted.
        repository.requireVisible();
        labelling
                .severityLabels()
                .forEach(label -> Vocabulary.note(
                        state, Triage.PRIORITY, requireNonNull(labelling.severity(List.of(label))), label));
        Vocabulary.note(state, Vocabulary.RESOLUTION, Statuses.asResolution("Not Planned"), "Not Planned");
        Vocabulary.noteOrder(state, labelling.severityOrder());
        state.set("types", types.toJson());
        noBugs.retainAll(stored.keySet());
        store.commit(
                Map.of(Issue.Role.BUG, noBugs),
                milestones,
                state.put("at", api.environment().clock().instant().toString())
                        .put("recipe", recipe)
                        .put("readAll", (continues ? lastFull : started).toEpochMilli())
                        .put("cursor", Math.min(newest.toEpochMilli(), started.toEpochMilli()))
                        .set("index", index.toJson()));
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
                    : OptionalLong.of(Answered.number(found, "total_count"));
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
        api.pages(repository.path("/issues?state=all&sort=created&direction=asc" + filter), page -> {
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
        if (!item.has("pull_request") && memo.isEmpty() && labelling.isBug(issue)) {
            bugs.put(issue.number(), issue);
        } else {
            noBugs.add(issue.number());
        }
    }

    private void read(List<Snapshot> changed, String recipe) {
        Timelines timelines = new Timelines(api, repository);
        try (Progress.Task task =
                api.environment().progress().start(repository.key() + ": reading bugs", changed.size())) {
            Map<Long, Set<Event>> listed = changed.size() > index.bulkRequests() ? timelines.inBulk(changed) : Map.of();
            for (List<Long> batch :
                    Batches.of(changed.stream().map(Snapshot::number).toList(), STAGED_AT_ONCE)) {
                List<IssueStore.Entry> entries = new ArrayList<>();
                for (Long number : batch) {
                    Snapshot bug = requireNonNull(bugs.get(number));
                    Optional.<Collection<Event>>ofNullable(listed.get(number))
                            .or(() -> timelines.of(bug))
                            .ifPresentOrElse(
                                    events -> entries.add(new IssueStore.Entry(
                                            number,
                                            new IssueStore.Stamp(bug.updated(), started, recipe),
                                            new BugReader(labelling, milestones).read(bug, events))),
                                    () -> noBugs.add(number));
                }
                store.stage(Issue.Role.BUG, entries);
                task.advance(batch.size());
            }
        }
    }
}
