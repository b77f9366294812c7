package dev.bugcast.forecast;

/** A reason to read a forecast with care, in a sentence or two for someone who knows no statistics. */
public record Warning(Kind kind, String message) {
    public enum Kind {
        TESTING_STOPPED,
        BULK_IMPORT,
        PACE_CHANGED,
        MANY_WITHOUT_RELEASE,
        WHOLE_PROJECT,
        NO_EFFORT,
        SETUP,
        SHIP_DAY_UNKNOWN,
        NO_VERSIONS,
        NOT_A_RELEASE,
        UNRANKED_SEVERITY,

        NO_SEVERITIES,
        SHIP_DAY_ASSUMED,
        WORK_LATE,
        INCOMPLETE_READ,
        RELEASE_FIELD_CHANGED,
        WORK_REFUSED
    }
}
