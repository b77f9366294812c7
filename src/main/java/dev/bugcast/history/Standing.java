package dev.bugcast.history;

/** What an open bug is to one release. {@link Standings#of} says which is which. */
public enum Standing {
    PLANNED,
    FOUND,
    UNPLANNED,
    ACCEPTED,
    DEFERRED,
    KNOWN,
    ELSEWHERE;

    public boolean holds() {
        return this == PLANNED || this == FOUND || this == UNPLANNED;
    }
}
