package dev.bugcast.tracker;

import dev.bugcast.history.Version;
import dev.bugcast.store.ValueCatalogue;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Answers the questions of one sync about one project. They are asked in the order in which they stand here. */
public interface ProjectReader {
    /** Covers an index that lags, clocks that differ, and a wrong idea of the account's zone. */
    Duration OVERLAP = Duration.ofHours(27);

    /** Where a tracker does not tell its time, this much is taken off ours. */
    Duration CLOCK_MARGIN = Duration.ofMinutes(1);

    /**
     * What a complete read has learned besides the issues.
     *
     * @param at when it matched the tracker
     * @param versions by id
     * @param sharedVersions the ids of those that are other projects'
     * @param memory a record that the next reader gets back from {@link SyncState#memory}
     */
    record Findings(
            Instant at,
            Map<String, Version> versions,
            List<String> sharedVersions,
            ValueCatalogue values,
            Record memory) {}

    /** When the read began, by the tracker's clock. */
    Instant started();

    /** How many batches may be read at once. */
    int threads();

    IssueSource bugs();

    /** Empty where the settings name no issues as testing effort. */
    Optional<IssueSource> effortIssues();

    /**
     * True if the issues just read showed a value to be renamed. The sources then have a new fingerprint, and are read
     * again.
     */
    default boolean noticeRenames() {
        return false;
    }

    WorkSource work();

    /** Those of these issues that the account cannot see, and that are not known to be deleted. */
    Set<Long> hiddenAmong(Set<Long> ids);

    /** Throws if the login has died or lost the project during the read, since issues then look deleted. */
    void confirmAccess();

    Findings findings();

    /** Whether this read finished one that an earlier run began, so that another must fetch what has changed since. */
    default boolean wasResumed() {
        return false;
    }
}
