package dev.bugcast.tracker.http;

import dev.bugcast.tracker.TrackerException;
import java.time.Duration;

/** A fault that may pass. */
public final class TransientFault extends TrackerException {
    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private final Duration leastWait;

    public enum Kind {
        /** No connection was made, which is also how a wrong address looks. */
        UNREACHABLE,
        /** The tracker turned the request away unread. */
        THROTTLED,
        /** The tracker may have acted on the request. */
        UNCLEAR
    }

    public TransientFault(String message, Kind kind, Duration leastWait) {
        super(message);
        this.kind = kind;
        this.leastWait = leastWait;
    }

    static TransientFault unreachable(String message) {
        return new TransientFault(message, Kind.UNREACHABLE, Duration.ZERO);
    }

    static TransientFault unclear(String message) {
        return new TransientFault(message, Kind.UNCLEAR, Duration.ZERO);
    }

    Kind kind() {
        return kind;
    }

    Duration leastWait() {
        return leastWait;
    }
}
