package dev.bugcast.config;

/** The Jira fields that hold a forecast. */
public enum ForecastField {
    REMAINING("Bugcast Remaining Bugs", Type.NUMBER, "The likeliest number of bugs still to be found."),
    REMAINING_LOW("Bugcast Remaining Bugs Low", Type.NUMBER, "One time in ten, fewer bugs than this remain."),
    REMAINING_HIGH("Bugcast Remaining Bugs High", Type.NUMBER, "One time in ten, more bugs than this remain."),
    RELEASE_DATE("Bugcast Release Date", Type.DATE, "The likeliest day on which the release rule is met."),
    RELEASE_DATE_LATEST(
            "Bugcast Release Date Latest", Type.DATE, "Nine times in ten, the release rule is met by this day."),
    UPDATED("Bugcast Updated", Type.DATE, "The day of the forecast."),
    STATUS("Bugcast Status", Type.TEXT, "insufficient-data, growing, converging or ready."),
    DECISION("Bugcast Decision", Type.TEXT, "ship, close-call, hold or too-early."),
    OPEN_AT_RELEASE(
            "Bugcast Open At Release", Type.NUMBER, "The likeliest number of bugs that are open on the ship day."),
    ESCAPES("Bugcast Escapes", Type.NUMBER, "The likeliest number of bugs filed in the 90 days after the ship day.");

    private final String title;
    private final Type type;
    private final String description;

    /** What a field holds. */
    public enum Type {
        NUMBER,
        DATE,
        TEXT
    }

    ForecastField(String title, Type type, String description) {
        this.title = title;
        this.type = type;
        this.description = description;
    }

    /** Whether the field was added together with the ship verdict. A site set up earlier lacks it, and still works. */
    public boolean isOptional() {
        return compareTo(DECISION) >= 0;
    }

    public String title() {
        return title;
    }

    public Type type() {
        return type;
    }

    public String description() {
        return description;
    }
}
