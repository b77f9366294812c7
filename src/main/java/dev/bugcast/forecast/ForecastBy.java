package dev.bugcast.forecast;

/** Whose answer the remaining bugs and the release date are. The verdict always goes by the blend. */
public enum ForecastBy {
    BLEND("the blend"),
    ADVANCED_OHBA("advanced Ohba"),
    ADVANCED_GOEL("advanced Goel");

    private final String title;

    ForecastBy(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
