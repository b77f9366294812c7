package dev.bugcast.tracker.github;

import static java.util.Objects.requireNonNull;

import dev.bugcast.Digest;
import dev.bugcast.tracker.Batches;
import dev.bugcast.tracker.IssueSource;
import dev.bugcast.tracker.http.LastingFault;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The bugs or the effort issues of a listing, each completed by its timeline. */
final class ListedIssues implements IssueSource.Feed {
    private static final int BATCH_SIZE = 200;

    /** With more timelines failing than this, GitHub is down, and each costs half a minute of trying. */
    private static final int MOST_MISSING = 20;

    private final Listing listing;
    private final Map<Long, Snapshot> issues;
    private final Timelines timelines;
    private final BugReader reader;
    private final String fingerprint;
    private final Instant readAgainBefore;
    private Map<Long, Set<Event>> readInBulk = Map.of();
    private int missing;

    ListedIssues(Listing listing, Timelines timelines, BugReader reader, String fingerprint, Instant readAgainBefore) {
        this.listing = listing;
        this.issues = listing.issues(reader.role());
        this.timelines = timelines;
        this.reader = reader;
        this.fingerprint = fingerprint;
        this.readAgainBefore = readAgainBefore;
    }

    @Override
    public String fingerprint() {
        return fingerprint;
    }

    @Override
    public String unmarked(long id) {
        String severityField = snapshot(id).severity();
        return severityField == null ? "" : Digest.of(severityField);
    }

    @Override
    public Map<Long, Instant> changed() {
        return issues.values().stream().collect(Collectors.toMap(Snapshot::number, Snapshot::updated));
    }

    @Override
    public boolean hasLeft(long id) {
        return !issues.containsKey(id) && (listing.isWhole() || listing.hasSeen(id));
    }

    @Override
    public Instant readAgainBefore() {
        return readAgainBefore;
    }

    /**
     * Reads the repository's lists of comments and events where that takes fewer requests. The run may be cut off, so
     * the issues that those lists cover go first, and each other is a batch of its own.
     */
    @Override
    public List<List<Long>> batches(List<Long> ids) {
        if (ids.size() > listing.index().bulkRequests()) {
            Instant oldest = Collections.min(
                    issues.values().stream().map(Snapshot::created).toList());
            readInBulk = timelines.inBulk(ids.stream().map(this::snapshot).toList(), oldest);
        }
        List<List<Long>> batches = new ArrayList<>(
                Batches.of(ids.stream().filter(readInBulk::containsKey).toList(), BATCH_SIZE));
        ids.stream().filter(id -> !readInBulk.containsKey(id)).forEach(id -> batches.add(List.of(id)));
        return batches;
    }

    @Override
    public List<Read> read(List<Long> batch) {
        return batch.stream().flatMap(id -> read(snapshot(id)).stream()).toList();
    }

    private Optional<Read> read(Snapshot issue) {
        Set<Event> known = readInBulk.get(issue.number());
        try {
            Optional<? extends Collection<Event>> events = known == null ? timelines.of(issue) : Optional.of(known);
            return events.map(all -> new Read(issue.number(), issue.updated(), reader.read(issue, all)));
        } catch (LastingFault e) {
            missing++;
            if (missing > MOST_MISSING) {
                throw e;
            }
            return Optional.of(new Read(issue.number(), issue.updated(), reader.read(issue, List.of()), false));
        }
    }

    private Snapshot snapshot(long id) {
        return requireNonNull(issues.get(id));
    }
}
