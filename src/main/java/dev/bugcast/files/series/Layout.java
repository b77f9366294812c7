package dev.bugcast.files.series;

/** What the numbers of a series mean. */
public enum Layout {
    /** The time from each failure to the next. */
    GAPS,
    /** The time of each failure. */
    TIMES,
    /** The failures in each interval. */
    COUNTS,
    /** The failures up to the end of each interval. */
    CUMULATIVE
}
