package dev.bugcast.sync;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bugcast.Digest;
import dev.bugcast.Progress;
import dev.bugcast.history.Issue;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.IssueStore.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings one set of a project's issues, its bugs or its effort issues, up to date in the store's staging area.
 *
 * @param recipe changes when a stored issue would be read differently
 * @param started by the tracker's clock
 */
public record ScopeSync(
        IssueSource source, String recipe, Issue.Role role, IssueStore store, Instant started, int threads) {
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

    /** Returns the ids to drop, and notes in {@code state} what the next sync needs to know. */
    public Set<Long> run(JsonNode last, ObjectNode state, Progress progress, String title) {
        JsonNode lastState = last.path(role.name());
        Map<Long, Stamp> known = store.stamps(role);
        List<Long> stored = List.copyOf(known.keySet());
        known.values().removeIf(stamp -> !stamp.recipe().startsWith(recipe));
        String fingerprint = Digest.of(source.query() + recipe);
        boolean continues = lastState.path("query").asText().equals(fingerprint);
        if (!continues) {
            source.checkSize();
        }
        Map<Long, Instant> touched = known.isEmpty()
                ? Map.of()
                : source.updatedSince(continues ? moment(lastState, "cursor").minus(OVERLAP) : null);
        Set<Long> toRead = new TreeSet<>();
        Set<Long> expected = new HashSet<>(known.keySet());
        expected.addAll(touched.keySet());
        Instant listed = moment(lastState, "listed");
        boolean unchanged =
                continues && !listed.plus(LIST_ALL_EVERY).isBefore(started) && source.stillMatches(expected);
        Set<Long> ids = unchanged ? expected : source.ids();
        if (!unchanged) {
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
        long newest = Math.max(readAll(List.copyOf(toRead), progress, title, gone), 2 * OVERLAP.toMillis());
        for (Stamp stamp : known.values()) {
            newest = Math.max(newest, stamp.updated().toEpochMilli());
        }
        state.putObject(role.name())
                .put("query", fingerprint)
                .put("cursor", Math.min(newest, started.toEpochMilli()))
                .put("listed", (unchanged ? listed : started).toEpochMilli());
        return gone;
    }

    private static Instant moment(JsonNode state, String name) {
        return Instant.ofEpochMilli(state.path(name).asLong());
    }

    private boolean isOutdated(long id, @Nullable Stamp stamp, @Nullable Instant listed) {
        return stamp == null
                || stamp.updated().plus(SAME_MOMENT).isAfter(stamp.readAt())
                || (listed != null && !listed.equals(stamp.updated()))
                || !stamp.recipe().equals(recipeOf(id));
    }

    private String recipeOf(long id) {
        return recipe + source.unmarked(id);
    }

    private List<Long> stalest(Map<Long, Stamp> known, Set<Long> ids) {
        Function<Long, Instant> readAt = id -> requireNonNull(known.get(id)).readAt();
        return known.keySet().stream()
                .filter(id ->
                        ids.contains(id) && readAt.apply(id).plus(STALE_AFTER).isBefore(started))
                .sorted(Comparator.comparing(readAt).thenComparingLong(id -> id))
                .limit(1 + known.size() / RENEW_ONE_IN)
                .toList();
    }

    /** Reads side by side and stages each batch as it arrives. Adds to {@code gone} what could not be read, and returns the latest update in epoch milliseconds. */
    private long readAll(List<Long> ids, Progress progress, String title, Set<Long> gone) {
        AtomicLong newest = new AtomicLong();
        try (Progress.Task task = progress.start(title, ids.size())) {
            Batches.run(Batches.of(ids, source.batchSize()), threads, batch -> {
                List<IssueStore.Entry> entries = new ArrayList<>();
                Set<Long> missing = new HashSet<>(batch);
                for (IssueSource.Read read : source.read(batch)) {
                    Stamp stamp = new Stamp(read.updated(), started, recipeOf(read.id()));
                    entries.add(new IssueStore.Entry(read.id(), stamp, read.issue()));
                    missing.remove(read.id());
                    newest.accumulateAndGet(read.updated().toEpochMilli(), Math::max);
                }
                synchronized (store) {
                    store.stage(role, entries);
                }
                gone.addAll(missing);
                task.advance(batch.size());
            });
        }
        return newest.get();
    }
}
