package dev.bugcast.history;

/** How an open bug relates to one release. {@link Standings#of} decides. */
public enum Standing {
    /** Its fix version is this release. */
    PLANNED,
    /** It was found in this release. */
    FOUND,
    /** It is neither planned for this release nor deferred. */
    UNPLANNED,
    /** Its risk has been accepted. */
    ACCEPTED,
    /** Its fix version is a later release or a bucket. */
    DEFERRED,
    /** The previous release shipped with it open. */
    KNOWN,
    /** It belongs to another product or series. */
    ELSEWHERE;

    /** Whether such a bug counts against shipping the release. */
    public boolean holds() {
        return this == PLANNED || this == FOUND || this == UNPLANNED;
    }
}
