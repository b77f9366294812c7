package dev.bugcast.tracker;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/** Reads single issues, never from an index that may lag. */
public interface IssueLookup {
    /** Empty for an issue that is gone, or that the account may not see. */
    Optional<TrackerIssue> find(String idOrKey);

    /** What Bugcast remembers on the issue; a missing node where it has left nothing. */
    JsonNode state(TrackerIssue issue);
}
