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
 */
public record OpenBugs(List<Blocking> blocking, List<Deferred> deferred, int known, List<Uncounted> uncounted) {
    public static final OpenBugs NONE = new OpenBugs(List.of(), List.of(), 0);

    /** With no list of those that hold nothing. */
    public OpenBugs(List<Blocking> blocking, List<Deferred> deferred, int known) {
        this(blocking, deferred, known, List.of());
    }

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

    /** Why an open bug holds nothing. */
    public enum WhyNot {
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
