package dev.bugcast.forecast;

import java.util.Locale;

/** The one-word state of a release. */
public enum Status {
    INSUFFICIENT_DATA,
    GROWING,
    CONVERGING,
    READY;

    /** As written in JSON and in Jira. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
