package dev.bugcast.sandbox;

/** A way in which a real site can be awkward. The sandbox has none until it is told to. */
public enum Quirk {
    /** Requests run as an anonymous user, which on Cloud means 200 and empty lists. */
    DEAD_TOKEN,
    NO_BROWSE,
    /** The account administers neither Jira nor the project. */
    NOT_ADMIN,
    NO_ATTACHMENTS,
    /**
     * Jira will not set Bugcast's fields. On Cloud, where edits do not check screens, their context leaves the issue
     * out.
     */
    FIELDS_OFF_SCREEN,
    LABELS_OFF_SCREEN,
    /** The workflow forbids any edit of a closed issue. */
    CLOSED_IS_FROZEN,
    /** Issues that are created from now on stay out of searches. */
    LAGGING_INDEX,
    /** The account's time zone is Auckland's, not UTC. */
    FAR_TIME_ZONE
}
