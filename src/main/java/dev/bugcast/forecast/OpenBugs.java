package dev.bugcast.forecast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The open bugs that a release's {@code openAtMost} criteria are about, worst first.
 *
 * @param blocking those that count against a limit
 * @param deferred those that would count, had they not been put off
 * @param known how many have no plan, and were shipped with an earlier release
 */
public record OpenBugs(List<Blocking> blocking, List<Deferred> deferred, int known) {
    public static final OpenBugs NONE = new OpenBugs(List.of(), List.of(), 0);

    /** Why an open bug holds a release. */
    public enum Why {
        /** It is planned for this release, wherever it was found. */
        PLANNED,
        /** It was found in this release, and is planned for no later one. */
        FOUND,
        /** It was filed since the last release shipped, and names no later one. */
        UNPLANNED
    }

    /** It is not {@code ranked} where it has no severity, or one that cannot be placed on the project's scale. */
    public record Blocking(String key, @Nullable String severity, boolean ranked, int daysOpen, Why why) {}

    /** It is {@code top} if it counts as of a top severity. */
    public record Deferred(String key, @Nullable String severity, boolean top, String to) {}
}
