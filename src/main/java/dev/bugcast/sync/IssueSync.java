package dev.bugcast.sync;

import static java.util.Objects.requireNonNull;

import dev.bugcast.Digest;
import dev.bugcast.Progress;
import dev.bugcast.history.Issue;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.IssueStore.Stamp;
import dev.bugcast.store.SyncState;
import dev.bugcast.tracker.Batches;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.ProjectReader;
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

/**
 * Brings one set of a project's issues, its bugs or its effort issues, up to date in the store's staging area.
 *
 * @param started by the tracker's clock
 */
record IssueSync(IssueSource source, Issue.Role role, IssueStore store, Instant started, int threads) {
    /** A tracker may keep whole seconds, so an edit this near to a read can hide behind an unchanged time. */
    private static final Duration SAME_MOMENT = Duration.ofSeconds(2);

    /** A count can hide one issue that went out of sight behind another that came into it. A full list cannot. */
    private static final Duration LIST_ALL_EVERY = Duration.ofDays(7);

    /** Deleting a comment may not mark an issue as updated, so reads this old are renewed, a few each night. */
    private static final Duration STALE_AFTER = Duration.ofDays(30);

    private static final int RENEW_ONE_IN = 40;

    /** Matches no source's fingerprint, so that the issue is read again. */
    private static final String WITHOUT_HISTORY = "no history";

    /** The issues to read and to drop, with the parts of the next cursor that reading does not change. */
    private record Plan(Set<Long> toRead, List<Long> gone, String query, Instant listed) {}

    Staged run(SyncState.Cursor last, Progress progress, String title) {
        Map<Long, Stamp> known = store.stamps(role);
        List<Long> stored = List.copyOf(known.keySet());
        String fingerprint = source.fingerprint();
        known.values().removeIf(stamp -> !stamp.fingerprint().startsWith(fingerprint));
        Plan plan = source instanceof IssueSource.Feed feed
                ? planFromFeed(feed, stored, known)
                : planBySearch((IssueSource.Searchable) source, stored, known, last);

        Set<Long> gone = new ConcurrentSkipListSet<>(plan.gone());
        Set<String> missingHistory = new ConcurrentSkipListSet<>();
        // The next sync subtracts the overlap, and must not reach a time before 1970.
        AtomicLong newest = new AtomicLong(2 * ProjectReader.OVERLAP.toMillis());
        known.values().forEach(stamp -> newest.accumulateAndGet(stamp.updated().toEpochMilli(), Math::max));
        try (Progress.Task task = progress.start(title, plan.toRead().size())) {
            Batches.run(source.batches(List.copyOf(plan.toRead())), threads, batch -> {
                Set<Long> unreadable = new HashSet<>(batch);
                for (IssueSource.Read read : readAndStage(batch, fingerprint)) {
                    unreadable.remove(read.id());
                    newest.accumulateAndGet(read.updated().toEpochMilli(), Math::max);
                    if (!read.hasHistory()) {
                        missingHistory.add(read.issue().key());
                    }
                }
                gone.addAll(unreadable);
                task.advance(batch.size());
            });
        }
        Instant upTo = Instant.ofEpochMilli(Math.min(newest.get(), started.toEpochMilli()));
        return new Staged(new SyncState.Cursor(plan.query(), upTo, plan.listed()), gone, List.copyOf(missingHistory));
    }

    private Plan planFromFeed(IssueSource.Feed feed, List<Long> stored, Map<Long, Stamp> known) {
        String fingerprint = feed.fingerprint();
        Set<Long> toRead = new TreeSet<>();
        feed.changed().forEach((id, updated) -> {
            Stamp stamp = known.get(id);
            if (stamp == null
                    || stamp.readAt().isBefore(feed.readAgainBefore())
                    || isOutdated(id, stamp, updated, fingerprint)) {
                toRead.add(id);
            }
        });
        return new Plan(toRead, stored.stream().filter(feed::hasLeft).toList(), fingerprint, started);
    }

    private Plan planBySearch(
            IssueSource.Searchable search, List<Long> stored, Map<Long, Stamp> known, SyncState.Cursor last) {
        String fingerprint = search.fingerprint();
        String query = Digest.of(search.query() + fingerprint);
        boolean continues = last.query().equals(query);
        if (!continues) {
            search.checkSize();
        }
        Map<Long, Instant> touched = known.isEmpty()
                ? Map.of()
                : search.updatedSince(continues ? last.newest().minus(ProjectReader.OVERLAP) : null);
        Set<Long> expected = new HashSet<>(known.keySet());
        expected.addAll(touched.keySet());
        boolean sameIds =
                continues && !last.listed().plus(LIST_ALL_EVERY).isBefore(started) && search.stillMatches(expected);
        Set<Long> ids = sameIds ? expected : search.ids();
        Set<Long> toRead = new TreeSet<>();
        if (!sameIds) {
            toRead.addAll(search.stillThere(Stream.concat(stored.stream(), touched.keySet().stream())
                    .filter(id -> !ids.contains(id))
                    .collect(Collectors.toCollection(TreeSet::new))));
            ids.addAll(toRead);
        }
        for (long id : ids) {
            Stamp stamp = known.get(id);
            if (stamp == null || isOutdated(id, stamp, touched.getOrDefault(id, stamp.updated()), fingerprint)) {
                toRead.add(id);
            }
        }
        toRead.addAll(stalest(known, ids));
        List<Long> gone = stored.stream().filter(id -> !ids.contains(id)).toList();
        return new Plan(toRead, gone, query, sameIds ? last.listed() : started);
    }

    private boolean isOutdated(long id, Stamp stamp, Instant updated, String fingerprint) {
        return stamp.updated().plus(SAME_MOMENT).isAfter(stamp.readAt())
                || !updated.equals(stamp.updated())
                || !stamp.fingerprint().equals(fingerprint + source.unmarked(id));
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

    private List<IssueSource.Read> readAndStage(List<Long> batch, String fingerprint) {
        List<IssueSource.Read> reads = source.read(batch);
        List<IssueStore.Entry> entries = new ArrayList<>();
        for (IssueSource.Read read : reads) {
            String readUnder = read.hasHistory() ? fingerprint + source.unmarked(read.id()) : WITHOUT_HISTORY;
            entries.add(new IssueStore.Entry(read.id(), new Stamp(read.updated(), started, readUnder), read.issue()));
        }
        synchronized (store) {
            store.stage(role, entries);
        }
        return reads;
    }
}
