package dev.bugcast.forecast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The open bugs that a release's {@code openAtMost} criteria are about, worst first.
 *
 * @param blocking those that count against a limit
 * @param deferred those that would count, had they not been put off
 * @param known how many have been open since before the previous release, and for over 30 days
 * @param uncounted all that hold nothing, with every other open bug of a top severity
 * @param accepted the open issues of any type and severity whose risk someone has accepted for this release
 * @param closedUnfixed the top bugs that were closed without a fix during this release
 */
public record OpenBugs(
        List<Blocking> blocking,
        List<Deferred> deferred,
        int known,
        List<Uncounted> uncounted,
        List<Accepted> accepted,
        List<ClosedUnfixed> closedUnfixed) {

    /** Why an open bug holds a release. */
    public enum Why {
        /** It is planned for this release, wherever it was found. */
        PLANNED,
        /** It was found in this release, and is planned for no later one. */
        FOUND,
        /** It has no plan, and nothing excuses it. */
        UNPLANNED
    }

    /** It is not {@code ranked} where it has no severity, or one that cannot be placed on the project's scale. */
    public record Blocking(String key, @Nullable String severity, boolean ranked, int daysOpen, Why why) {}

    /** It is {@code top} if it counts as of a top severity. */
    public record Deferred(String key, @Nullable String severity, boolean top, String to) {}

    /** An open issue, with who accepted its risk and why. */
    public record Accepted(String key, @Nullable String severity, String by, String why) {}

    /** A bug with a resolution such as Later or Won't Fix. */
    public record ClosedUnfixed(String key, @Nullable String severity, String resolution) {}

    /** Why an open bug holds nothing. */
    public enum WhyNot {
        /** Someone has accepted its risk. */
        ACCEPTED,
        /** It is planned for a later version, or for a bucket. */
        DEFERRED,
        /** The previous release shipped with it. */
        KNOWN,
        /** It belongs to another series or product. */
        ELSEWHERE,
        /** No criterion is about its severity. */
        OTHER_SEVERITY
    }

    /** One that is deferred says {@code to} what. */
    public record Uncounted(
            String key,
            @Nullable String severity,
            boolean top,
            int daysOpen,
            WhyNot why,
            @Nullable String to) {}

    public List<Uncounted> uncounted(WhyNot why) {
        return uncounted.stream().filter(bug -> bug.why() == why).toList();
    }
}
