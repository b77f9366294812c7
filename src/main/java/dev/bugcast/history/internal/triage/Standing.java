package dev.bugcast.history.internal.triage;

/** What an open bug is to one release. */
public enum Standing {
    /** It is planned for this release, wherever it was found. */
    PLANNED,
    /** It has no plan, and was found in this release. */
    FOUND,
    /** It has no plan, was filed since the last release shipped, and names no later version. */
    UNPLANNED,
    /** It would be found or unplanned, but is planned for a later version or for a bucket. */
    DEFERRED,
    /** It has no plan, and an earlier release shipped with it. */
    KNOWN,
    /** It belongs to another release altogether. */
    ELSEWHERE;

    public boolean holds() {
        return this == PLANNED || this == FOUND || this == UNPLANNED;
    }
}
