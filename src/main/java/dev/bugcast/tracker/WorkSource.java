package dev.bugcast.tracker;

import dev.bugcast.Digest;
import dev.bugcast.history.CountingRules;
import dev.bugcast.history.Issue;
import dev.bugcast.history.ReleaseCalendar;
import dev.bugcast.history.Triage;
import dev.bugcast.history.Version;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A project's issues other than bugs, as a list gives them: without their history. */
public interface WorkSource {
    /** Raise this when work is read differently, so that all of it is listed again. */
    int READER_VERSION = 2;

    /**
     * An issue in the list.
     *
     * @param role {@code WORK}, {@code OTHER} for one of another type, or null for a bug or one that is not the team's
     * @param triage with ids of versions
     */
    record Item(long id, String key, String type, Issue.@Nullable Role role, Instant created, Triage triage) {}

    /** What a list held. */
    enum Listed {
        /** All the work that is wanted, so that whatever it lacks is gone. */
        ALL,
        CHANGES,
        /** The tracker refused. The bugs still get their forecast, but no verdict to ship. */
        REFUSED
    }

    /** The form of a {@link #fingerprint}, from all that decides which issues count as work. */
    static String digest(String inputs) {
        return Digest.of(READER_VERSION + inputs);
    }

    /** Those of the versions that are still to ship, by id. */
    static NavigableMap<String, Version> awaited(Map<String, Version> versions, Instant now) {
        ReleaseCalendar calendar = new ReleaseCalendar(
                List.copyOf(versions.values()),
                CountingRules.FieldChoice.FIXED,
                LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(1));
        NavigableMap<String, Version> awaited = new TreeMap<>(versions);
        awaited.values()
                .removeIf(version -> !calendar.awaitsShipping(version.name()) || calendar.isBucket(version.name()));
        return awaited;
    }

    /** Changes when another set of issues would count as work. */
    String fingerprint();

    /** Whether open work that is planned for this version is wanted. */
    boolean isAwaited(String versionId);

    /**
     * Lists at least the open work and what was finished since {@code finishedSince}.
     *
     * @param changedSince where present, the changes since then are enough
     * @param openIds the work that was open at the last sync
     */
    Listed list(Optional<Instant> changedSince, Instant finishedSince, Set<Long> openIds, Consumer<Item> each);

    /** After {@link #list}: those of its {@code openIds} that it found to be gone, where it held only changes. */
    default Set<Long> gone() {
        return Set.of();
    }
}
