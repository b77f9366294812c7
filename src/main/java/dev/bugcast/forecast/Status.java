package dev.bugcast.forecast;

import dev.bugcast.history.ProjectView;
import java.util.Locale;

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
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
