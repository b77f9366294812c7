package dev.bugcast.forecast;

import dev.bugcast.Spelling;
import dev.bugcast.history.ProjectView;

/** The one-word state of a release. */
public enum Status {
    INSUFFICIENT_DATA,
    GROWING,
    CONVERGING,
    READY;

    static Status of(double found, boolean ruleMet, boolean slowing) {
        if (found < ProjectView.FEWEST_BUGS) {
            return INSUFFICIENT_DATA;
        }
        if (ruleMet) {
            return READY;
        }
        return slowing ? CONVERGING : GROWING;
    }

    /** As written in JSON and in Jira. */
    public String word() {
        return Spelling.word(this);
    }
}
