package dev.bugcast.sync;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.history.Issue;
import dev.bugcast.store.IssueStore;
import dev.bugcast.store.SyncState;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.ProjectReader;
import dev.bugcast.tracker.WorkSource;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Keeps a project's work in the store's staging area: what is planned for a version that is still to ship, and what was
 * finished within a year. Open, planned issues of other types are kept too, since a top one holds its release. Of each
 * it keeps the key, the type, the severity, two times and the versions.
 */
final class WorkSync {
    private static final Duration FINISHED_WITHIN = Duration.ofDays(365);

    /** Finished work that is deleted leaves no trace in a list of changes. */
    private static final Duration LIST_ALL_EVERY = Duration.ofDays(7);

    /** In the place of a stamp's fingerprint. */
    private static final String OPEN = "open";

    private final WorkSource source;
    private final IssueStore store;
    private final Instant started;
    private final Instant finishedSince;
    private final Map<Long, IssueStore.Entry> kept = new TreeMap<>();
    private final Set<Long> listed = new HashSet<>();

    WorkSync(WorkSource source, IssueStore store, Instant started) {
        this.source = source;
        this.store = store;
        this.started = started;
        this.finishedSince = started.minus(FINISHED_WITHIN);
    }

    /** Empty where the tracker refuses to list the work. */
    Optional<Staged> run(SyncState.Cursor last) {
        Map<Long, IssueStore.Stamp> stored = store.stamps(Issue.Role.WORK);
        Set<Long> open = new TreeSet<>();
        stored.forEach((id, stamp) -> {
            if (stamp.fingerprint().equals(OPEN)) {
                open.add(id);
            }
        });
        boolean continues = last.query().equals(source.fingerprint())
                && last.listed().plus(LIST_ALL_EVERY).isAfter(started);
        Optional<Instant> changedSince =
                continues ? Optional.of(last.newest().minus(ProjectReader.OVERLAP)) : Optional.empty();
        WorkSource.Listed result = source.list(changedSince, finishedSince, open, this::take);
        if (result == WorkSource.Listed.REFUSED) {
            return Optional.empty();
        }
        store.stage(Issue.Role.WORK, List.copyOf(kept.values()));

        boolean whole = result == WorkSource.Listed.ALL;
        Set<Long> gone = new HashSet<>(source.gone());
        stored.forEach((id, stamp) -> {
            boolean tooOld = !open.contains(id) && !stamp.updated().isAfter(finishedSince);
            if (!kept.containsKey(id) && (whole || listed.contains(id) || tooOld)) {
                gone.add(id);
            }
        });
        SyncState.Cursor cursor = new SyncState.Cursor(source.fingerprint(), started, whole ? started : last.listed());
        return Optional.of(new Staged(cursor, gone, List.of()));
    }

    private void take(WorkSource.Item item) {
        Instant finished = item.triage().resolved();
        Issue.Role role = item.role();
        listed.add(item.id());
        kept.remove(item.id());
        boolean wanted = finished == null
                ? item.triage().fixVersions().stream().anyMatch(source::isAwaited)
                : role == Issue.Role.WORK && finished.isAfter(finishedSince);
        if (role != null && wanted) {
            Issue issue = new Issue(
                    item.key(), item.type(), role, item.created(), null, null, item.triage(), List.of(), List.of());
            IssueStore.Stamp stamp = new IssueStore.Stamp(
                    requireNonNullElse(finished, item.created()), started, finished == null ? OPEN : "finished");
            kept.put(item.id(), new IssueStore.Entry(item.id(), stamp, issue));
            IssueSource.checkLimit(kept.size(), "Name fewer types in workTypes.");
        }
    }
}
