package dev.bugcast.history;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An issue, without any of its texts.
 *
 * @param earlier the triage that it had before, oldest first; empty where the source keeps no history
 */
public record Issue(
        String key,
        String type,
        Role role,
        Instant created,
        @Nullable Person reporter,
        @Nullable Person assignee,
        Triage triage,
        List<Superseded> earlier,
        List<Activity> activity) {

    /** How a forecast uses the issue. The source decides, since only it can run a project's JQL. */
    public enum Role {
        BUG,
        /** No bug, but work on it is testing effort. */
        EFFORT,
        OTHER,
        /** Only for the store, and for {@link ProjectHistory#work}: planned work, such as a story. */
        WORK
    }

    /** A triage that held until the given moment. */
    public record Superseded(Instant until, Triage triage) {}

    public Issue {
        earlier = List.copyOf(earlier);
        activity = List.copyOf(activity);
    }

    /** The same issue, with another course of events since it was filed. */
    public Issue withHistory(Triage now, List<Superseded> before, List<Activity> acts) {
        return new Issue(key, type, role, created, reporter, assignee, now, before, acts);
    }

    /**
     * The start of the unbroken period, lasting until {@code end}, in which the triage has satisfied {@code kind}. The
     * caller must know that it does so at {@code end}.
     */
    public Instant since(Instant end, Predicate<Triage> kind) {
        return earlier.stream()
                .filter(old -> old.until().isBefore(end) && !kind.test(old.triage()))
                .map(Superseded::until)
                .reduce(created, (one, other) -> other);
    }

    /** The triage as it stood just before {@code end}. */
    public Triage triageBefore(Instant end) {
        Triage then = triage;
        for (Superseded old : earlier) {
            if (!old.until().isBefore(end)) {
                then = old.triage();
                break;
            }
        }
        Instant resolved = then.resolved();
        return resolved != null && !resolved.isBefore(end) ? then.withResolution(null, null) : then;
    }
}
