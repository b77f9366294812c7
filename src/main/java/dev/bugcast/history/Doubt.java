package dev.bugcast.history;

import org.apache.commons.lang3.StringUtils;

/**
 * Something that could hide a blocker. While there is one, no release gets a {@code ship}.
 *
 * @param text what is in doubt, as a clause
 * @param remedy what would clear it, as a sentence
 */
public record Doubt(Kind kind, String text, String remedy) {

    public String inFull() {
        return StringUtils.capitalize(text) + ". " + remedy;
    }

    /**
     * The constants' names, in lower case with hyphens, are the values of {@code evidence.doubts} in the forecast
     * object.
     */
    public enum Kind {
        /** A file may be cut off or filtered. */
        INCOMPLETE,
        /** A tracker's export lacks a column that could make an open bug hold the release. */
        MISSING_COLUMN,
        /** The column of types is a guess, and leaves out an open issue of a top severity. */
        GUESSED_TYPE,
        /** A file's code page is a guess, which may have garbled a bug's type. */
        GUESSED_ENCODING,
        /** A file's rows with dates in the future are left out. */
        FUTURE_DATES,
        /** A file of test runs that the config names is missing or cannot be read. */
        UNREAD_TEST_RUNS,
        /** No issue is of a bug type. */
        NO_BUGS,
        /** The project's own settings are broken, so that others are used. */
        BROKEN_SETTINGS,
        /** The tracker failed to give a bug's history. */
        MISSING_HISTORY,
        /** The tracker refused to list the issues other than bugs. */
        WORK_REFUSED,
        /** An open blocker can no longer be seen. */
        VANISHED,
        /** An open bug may be as severe as those that the criteria name. */
        UNRANKED_SEVERITY
    }
}
