package dev.bugcast.history;

import java.time.Instant;

/**
 * One act of a known person on an issue.
 *
 * @param byAssignee whether the person was the assignee at that moment
 */
public record Activity(Kind kind, Instant at, Person by, boolean byAssignee) {
    public enum Kind {
        COMMENT,
        TRANSITION,
        WORKLOG
    }
}
