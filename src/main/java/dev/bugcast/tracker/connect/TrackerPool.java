package dev.bugcast.tracker.connect;

import static java.util.Objects.requireNonNullElseGet;

import dev.bugcast.tracker.Tracker;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Lends logged-in trackers to one project's run at a time. What each has learned of its site then serves the next
 * projects, until it is too old to trust.
 */
public final class TrackerPool {
    private static final Duration FRESH_FOR = Duration.ofMinutes(10);

    private final Clock clock;
    private final Queue<Login> idle = new ConcurrentLinkedQueue<>();

    private record Login(Tracker tracker, Instant at) {}

    public TrackerPool(Clock clock) {
        this.clock = clock;
    }

    /** A tracker whose run has thrown is not lent again. */
    public <T> T with(Supplier<Tracker> connect, Function<Tracker, T> run) {
        idle.removeIf(login -> login.at().plus(FRESH_FOR).isBefore(clock.instant()));
        Login login = requireNonNullElseGet(idle.poll(), () -> new Login(connect.get(), clock.instant()));
        T result = run.apply(login.tracker());
        idle.add(login);
        return result;
    }
}
