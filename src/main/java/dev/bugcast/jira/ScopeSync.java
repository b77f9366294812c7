package dev.bugcast.jira;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.history.Issue;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.IssueStore.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings one set of a project's issues, its bugs or its effort issues, up to date in the store's staging area. */
final class ScopeSync {
    /** Covers an index that lags, clocks that differ, and a wrong idea of the account's zone. Only times are listed, so it is cheap. */
    private static final Duration OVERLAP = Duration.ofHours(27);

    /** Jira may keep whole seconds, so an edit this near to a read can hide behind an unchanged time. */
    private static final Duration SAME_MOMENT = Duration.ofSeconds(2);

    /** A count can hide one issue that went out of sight behind another that came into it. A full list cannot. */
    private static final Duration LIST_ALL_EVERY = Duration.ofDays(7);

    /** Deleting a comment or renaming a priority may not mark an issue as updated, so old reads are renewed, a few each night. */
    private static final Duration STALE_AFTER = Duration.ofDays(30);

    private static final int RENEW_ONE_IN = 40;
    private static final int MOST_RECONCILED = 50;

    private final Site site;
    private final IssueStore store;
    private final IssueReader reader;
    private final Scope scope;
    private final Instant started;

    /**
     * What to read.
     *
     * @param project the project that every issue must belong to; null for any
     * @param types where the JQL asks only for a project and types, those types; otherwise none
     * @param recipe changes when a stored issue would be read differently
     */
    record Scope(Issue.Role role, String jql, @Nullable String project, List<String> types, String recipe) {}

    /** The issues to drop, and what the next sync needs to know. */
    record Result(Set<Long> gone, JsonNode state) {}

    ScopeSync(Site site, IssueStore store, IssueReader reader, Scope scope) {
        this.site = site;
        this.store = store;
        this.reader = reader;
        this.scope = scope;
        this.started = site.now();
    }

    Result run(JsonNode lastState, String title) {
        Tracker tracker = site.tracker();
        Map<Long, Stamp> stored = store.stamps(scope.role());
        Map<Long, Stamp> known = new HashMap<>(stored);
        known.values().removeIf(stamp -> !stamp.recipe().equals(scope.recipe()));
        boolean continues = lastState.path("query").asText().equals(fingerprint());
        if (!continues) {
            Tracker.checkSize(tracker.count(scope.jql()));
        }
        String recent = continues
                ? " AND updated >= "
                        + site.jqlMoment(moment(lastState, "cursor").minus(OVERLAP))
                : "";
        Map<Long, JsonNode> touched =
                known.isEmpty() ? Map.of() : tracker.search(scope.jql() + recent, List.of("updated"));
        Set<Long> ids = new TreeSet<>(known.keySet());
        ids.addAll(touched.keySet());
        boolean listAll = !continues
                || scope.types().isEmpty()
                || moment(lastState, "listed").plus(LIST_ALL_EVERY).isBefore(started)
                || !tracker.stillMatches(scope.jql(), ids);
        Set<Long> toRead = new TreeSet<>();
        if (listAll) {
            ids = tracker.ids(scope.jql());
            Set<Long> vanished = new TreeSet<>(stored.keySet());
            vanished.addAll(touched.keySet());
            vanished.removeAll(ids);
            toRead.addAll(stillThere(vanished));
            ids.addAll(toRead);
        }
        ids.stream().filter(id -> isOutdated(known.get(id), touched.get(id))).forEach(toRead::add);
        toRead.addAll(stalest(known, ids));
        Map<Long, Instant> read = readAll(List.copyOf(toRead), title);
        Set<Long> gone = new TreeSet<>(stored.keySet());
        gone.removeAll(ids);
        toRead.stream().filter(id -> !read.containsKey(id)).forEach(gone::add);
        Instant newest = Stream.concat(
                        read.values().stream(), known.values().stream().map(Stamp::updated))
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH.plus(OVERLAP.multipliedBy(2)));
        return new Result(
                gone,
                Json.object()
                        .put("query", fingerprint())
                        .put("cursor", Math.min(newest.toEpochMilli(), started.toEpochMilli()))
                        .put("listed", (listAll ? started : moment(lastState, "listed")).toEpochMilli()));
    }

    private String fingerprint() {
        return Digest.of(scope.jql() + scope.recipe());
    }

    private static Instant moment(JsonNode state, String name) {
        return Instant.ofEpochMilli(state.path(name).asLong());
    }

    private static boolean isOutdated(@Nullable Stamp stamp, @Nullable JsonNode listed) {
        return stamp == null
                || stamp.updated().plus(SAME_MOMENT).isAfter(stamp.readAt())
                || (listed != null
                        && !Timestamps.parse(
                                        listed.path("fields").path("updated"),
                                        listed.path("key").asText())
                                .equals(stamp.updated()));
    }

    private List<Long> stalest(Map<Long, Stamp> known, Set<Long> ids) {
        return known.entrySet().stream()
                .filter(entry -> ids.contains(entry.getKey())
                        && entry.getValue().readAt().plus(STALE_AFTER).isBefore(started))
                .sorted(Comparator.comparing((Map.Entry<Long, Stamp> entry) ->
                                entry.getValue().readAt())
                        .thenComparing(Map.Entry::getKey))
                .limit(1 + known.size() / RENEW_ONE_IN)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The index lags and can drop an issue for a while, so a missed search proves nothing. Each one is asked for by id. */
    private Set<Long> stillThere(Set<Long> vanished) {
        Set<Long> there = new TreeSet<>();
        for (List<Long> batch : batches(List.copyOf(vanished), MOST_RECONCILED)) {
            List<Long> doubtful = new ArrayList<>();
            for (IssueReader.Read read : reader.read(batch, scope.role())) {
                if (isInProject(read)) {
                    (scope.types().stream().anyMatch(read.issue().type()::equalsIgnoreCase) ? there : doubtful)
                            .add(read.id());
                }
            }
            if (!doubtful.isEmpty()) {
                there.addAll(site.tracker().matching(scope.jql(), doubtful));
            }
            // Only the index can run a user's JQL. Where it has lost an issue altogether, its silence says nothing.
            if (!doubtful.isEmpty() && scope.types().isEmpty()) {
                Set<Long> indexed = site.tracker().matching(Jql.ids(doubtful), doubtful);
                doubtful.stream().filter(id -> !indexed.contains(id)).forEach(there::add);
            }
        }
        return there;
    }

    private boolean isInProject(IssueReader.Read read) {
        return scope.project() == null || read.project().equals(scope.project());
    }

    /** Reads side by side and stages each batch as it arrives. Returns when each issue that was read was last updated. */
    private Map<Long, Instant> readAll(List<Long> ids, String title) {
        Map<Long, Instant> updated = new ConcurrentHashMap<>();
        try (Progress.Task task = site.environment().progress().start(title, ids.size())) {
            SideBySide.forEach(
                    batches(ids, site.tracker().batchSize()), site.config().parallelRequests(), batch -> {
                        List<IssueStore.Entry> entries = reader.read(batch, scope.role()).stream()
                                .filter(this::isInProject)
                                .map(read -> new IssueStore.Entry(
                                        read.id(), new Stamp(read.updated(), started, scope.recipe()), read.issue()))
                                .toList();
                        synchronized (store) {
                            store.stage(scope.role(), entries);
                        }
                        entries.forEach(
                                entry -> updated.put(entry.id(), entry.stamp().updated()));
                        task.advance(batch.size());
                    });
        }
        return updated;
    }

    private static List<List<Long>> batches(List<Long> ids, int size) {
        return IntStream.iterate(0, from -> from < ids.size(), from -> from + size)
                .mapToObj(from -> ids.subList(from, Math.min(ids.size(), from + size)))
                .toList();
    }
}
