package dev.bugcast.tracker;

import dev.bugcast.history.Issue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One set of a project's issues, such as its bugs, as a tracker lists and reads them. A tracker declares how it finds
 * changes by implementing {@link Searchable} or {@link Feed}.
 */
public sealed interface IssueSource {
    /** A set of more issues than this is refused. They are held in memory. */
    int MOST_ISSUES = 1_000_000;

    String PAST_THE_LIMIT = "More than the limit of " + MOST_ISSUES + " issues match.";

    /** An issue that was read. One without its history counts as it stands, and is read again by the next sync. */
    record Read(long id, Instant updated, Issue issue, boolean hasHistory) {
        public Read(long id, Instant updated, Issue issue) {
            this(id, updated, issue, true);
        }
    }

    static void checkLimit(long issues, String advice) {
        if (issues > MOST_ISSUES) {
            throw new TrackerException(PAST_THE_LIMIT + " " + advice);
        }
    }

    /** A digest of all that decides how an issue is read. When it changes, every stored issue is read again. */
    String fingerprint();

    /** A digest of what belongs to an issue and can change without marking it as updated. */
    default String unmarked(long id) {
        return "";
    }

    /** Groups the issues to read. Each batch is saved as it arrives, so that a run that is cut off keeps it. */
    List<List<Long>> batches(List<Long> ids);

    /** Leaves out an issue that is gone, hidden or in another project. Several threads may call this at once. */
    List<Read> read(List<Long> batch);

    /** The tracker can search for exactly this set. */
    non-sealed interface Searchable extends IssueSource {
        /** Changes when the set is another. */
        String query();

        /** Throws if the set is past the limit. */
        void checkSize();

        /** When each issue was last updated: of those updated since a moment or, with null, of all. */
        Map<Long, Instant> updatedSince(@Nullable Instant moment);

        /** Whether the set is known to be exactly these ids, by a check that is much cheaper than listing it. */
        boolean stillMatches(Set<Long> ids);

        /** The caller may change the set. */
        Set<Long> ids();

        /** Which of these are in the set, although a list has missed them. */
        Set<Long> stillThere(Set<Long> missed);
    }

    /** The tracker lists the changes to all of a project's issues together, and sorts them into sets itself. */
    non-sealed interface Feed extends IssueSource {
        /** When each issue was last updated, of those in the set that may have changed. */
        Map<Long, Instant> changed();

        /** Whether a stored issue is known to be in the set no longer. */
        boolean hasLeft(long id);

        /** A listed issue that was last read before this moment is read again, changed or not. */
        Instant readAgainBefore();
    }
}
