package dev.bugcast.tracker.internal.sync;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bugcast.Digest;
import dev.bugcast.Json;
import dev.bugcast.Progress;
import dev.bugcast.history.Issue;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.IssueStore.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings one set of a project's issues, its bugs or its effort issues, up to date in the store's staging area. */
public final class ScopeSync {
    /** Covers an index that lags, clocks that differ, and a wrong idea of the account's zone. Only times are listed, so it is cheap. */
    public static final Duration OVERLAP = Duration.ofHours(27);

    /** A tracker may keep whole seconds, so an edit this near to a read can hide behind an unchanged time. */
    private static final Duration SAME_MOMENT = Duration.ofSeconds(2);

    /** Where a tracker does not tell its time, this much is taken off ours. */
    public static final Duration CLOCK_DOUBT = Duration.ofMinutes(1);

    /** A count can hide one issue that went out of sight behind another that came into it. A full list cannot. */
    private static final Duration LIST_ALL_EVERY = Duration.ofDays(7);

    /** Deleting a comment or renaming a priority may not mark an issue as updated, so old reads are renewed, a few each night. */
    private static final Duration STALE_AFTER = Duration.ofDays(30);

    private static final int RENEW_ONE_IN = 40;

    private final IssueSource source;
    private final String recipe;
    private final Issue.Role role;
    private final IssueStore store;
    private final Instant started;
    private final int threads;
    private final Progress progress;

    /** The issues to drop, and what the next sync needs to know. */
    public record Result(Set<Long> gone, JsonNode state) {}

    /** {@code started} is by the tracker's clock. */
    public ScopeSync(
            IssueSource source, Issue.Role role, IssueStore store, Instant started, int threads, Progress progress) {
        this.source = source;
        this.recipe = source.recipe();
        this.role = role;
        this.store = store;
        this.started = started;
        this.threads = threads;
        this.progress = progress;
    }

    public Result run(JsonNode lastState, String title) {
        Map<Long, Stamp> known = store.stamps(role);
        List<Long> stored = List.copyOf(known.keySet());
        known.values().removeIf(stamp -> !stamp.recipe().startsWith(recipe));
        boolean continues = lastState.path("query").asText().equals(fingerprint());
        if (!continues) {
            source.checkSize();
        }
        Map<Long, Instant> touched = known.isEmpty()
                ? Map.of()
                : source.updatedSince(continues ? moment(lastState, "cursor").minus(OVERLAP) : null);
        Set<Long> toRead = new TreeSet<>();
        boolean mayTrust =
                continues && !moment(lastState, "listed").plus(LIST_ALL_EVERY).isBefore(started);
        Optional<Set<Long>> unchanged = mayTrust
                ? Optional.of(union(known.keySet(), touched.keySet())).filter(source::stillMatches)
                : Optional.empty();
        Set<Long> ids = unchanged.orElseGet(source::ids);
        if (unchanged.isEmpty()) {
            toRead.addAll(source.stillThere(Stream.concat(stored.stream(), touched.keySet().stream())
                    .filter(id -> !ids.contains(id))
                    .collect(Collectors.toCollection(TreeSet::new))));
            ids.addAll(toRead);
        }
        ids.stream()
                .filter(id -> isOutdated(id, known.get(id), touched.get(id)))
                .forEach(toRead::add);
        toRead.addAll(stalest(known, ids));
        Set<Long> gone = new ConcurrentSkipListSet<>(
                stored.stream().filter(id -> !ids.contains(id)).toList());
        long newest = LongStream.concat(
                        LongStream.of(
                                readAll(List.copyOf(toRead), title, gone),
                                OVERLAP.multipliedBy(2).toMillis()),
                        known.values().stream()
                                .mapToLong(stamp -> stamp.updated().toEpochMilli()))
                .max()
                .orElseThrow();
        return new Result(
                gone,
                Json.object()
                        .put("query", fingerprint())
                        .put("cursor", Math.min(newest, started.toEpochMilli()))
                        .put("listed", (unchanged.isEmpty() ? started : moment(lastState, "listed")).toEpochMilli()));
    }

    private static Set<Long> union(Set<Long> some, Set<Long> more) {
        Set<Long> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }

    private String fingerprint() {
        return Digest.of(source.query() + recipe);
    }

    private static Instant moment(JsonNode state, String name) {
        return Instant.ofEpochMilli(state.path(name).asLong());
    }

    private boolean isOutdated(long id, @Nullable Stamp stamp, @Nullable Instant listed) {
        return stamp == null
                || stamp.updated().plus(SAME_MOMENT).isAfter(stamp.readAt())
                || (listed != null && !listed.equals(stamp.updated()))
                || !stamp.recipe().equals(recipe(id));
    }

    private String recipe(long id) {
        return recipe + source.unmarked(id);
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

    /** Reads side by side and stages each batch as it arrives. Adds to {@code gone} what could not be read, and returns the latest update in epoch milliseconds. */
    private long readAll(List<Long> ids, String title, Set<Long> gone) {
        AtomicLong newest = new AtomicLong();
        try (Progress.Task task = progress.start(title, ids.size())) {
            Batches.run(Batches.of(ids, source.batchSize()), threads, batch -> {
                List<IssueStore.Entry> entries = source.read(batch).stream()
                        .map(read -> new IssueStore.Entry(
                                read.id(), new Stamp(read.updated(), started, recipe(read.id())), read.issue()))
                        .toList();
                synchronized (store) {
                    store.stage(role, entries);
                }
                Set<Long> missing = new HashSet<>(batch);
                for (IssueStore.Entry entry : entries) {
                    missing.remove(entry.id());
                    newest.accumulateAndGet(entry.stamp().updated().toEpochMilli(), Math::max);
                }
                gone.addAll(missing);
                task.advance(batch.size());
            });
        }
        return newest.get();
    }
}
