package dev.bugcast.sync;

import dev.bugcast.history.Issue;
import dev.bugcast.tracker.TrackerException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One set of a project's issues, such as its bugs, as a tracker lists and reads them. */
public interface IssueSource {
    /** A set of more issues than this is refused. They are held in memory. */
    int MOST_ISSUES = 1_000_000;

    String PAST_THE_LIMIT = "More than the limit of " + MOST_ISSUES + " issues match.";

    /** An issue that was read. */
    record Read(long id, Instant updated, Issue issue) {}

    static void checkLimit(long issues, String advice) {
        if (issues > MOST_ISSUES) {
            throw new TrackerException(PAST_THE_LIMIT + " " + advice);
        }
    }

    /** Changes when the set is another. */
    String query();

    /** What belongs to an issue and can change without marking it as updated, as a digest. */
    default String unmarked(long id) {
        return "";
    }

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

    /** Leaves out an issue that is gone, hidden or in another project. Several threads call this at once. */
    List<Read> read(List<Long> ids);

    /** The most ids for one {@link #read}. */
    int batchSize();
}
