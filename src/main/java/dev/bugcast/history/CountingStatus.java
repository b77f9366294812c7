package dev.bugcast.history;

/** Whether an issue counts toward a release's bugs, and if not, why. */
public enum CountingStatus {
    COUNTED("a bug of this release"),
    NOT_A_BUG("not of a bug type"),
    EFFORT_ONLY("matches effortJql, so it adds effort only"),
    FILED_LATER("filed after the as-of date"),
    OTHER_RELEASE("does not belong to this release"),
    OTHER_SEVERITY("its severity is filtered out; its effort still counts"),
    REJECTED("rejected; its effort still counts");

    private final String reason;

    CountingStatus(String reason) {
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
