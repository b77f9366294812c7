package dev.bugcast.tracker.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.tracker.TrackerException;
import java.time.Duration;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tries again after faults that may pass: from a second, doubling, with jitter, and never sooner than the tracker asks. */
final class Retries {
    private static final Logger LOG = LoggerFactory.getLogger(Retries.class);
    private static final int MOST_ATTEMPTS = 6;

    /** A wrong address looks like a site that is down, and whoever typed it should not have to wait long. */
    private static final int ATTEMPTS_WHEN_NEVER_REACHED = 3;

    private static final Duration FIRST_WAIT = Duration.ofSeconds(1);
    private static final double JITTER = 0.3;

    /** A long wait for a quota needs no more jitter than one of this length. */
    private static final long JITTERED_MILLIS = 300_000;

    private final Environment environment;
    private final Duration budget;
    private volatile boolean everReached;

    /** The budget is the most that one request may wait in all. */
    Retries(Environment environment, Duration budget) {
        this.budget = budget;
        this.environment = environment;
    }

    <T> T run(Request request, Supplier<T> attempt) {
        long waitedMillis = 0;
        for (int attempts = 1; ; attempts++) {
            try {
                T result = attempt.get();
                everReached = true;
                return result;
            } catch (TransientFault fault) {
                waitedMillis += pause(request, fault, attempts, waitedMillis);
            }
        }
    }

    /** Throws where there is to be no other attempt. Returns the milliseconds that count against the budget. */
    private long pause(Request request, TransientFault fault, int attempts, long waitedMillis) {
        String message = requireNonNullElse(fault.getMessage(), "");
        boolean unclear = fault.kind() == TransientFault.Kind.UNCLEAR;
        boolean neverReached = fault.kind() == TransientFault.Kind.UNREACHABLE && !everReached;
        if (attempts == MOST_ATTEMPTS) {
            String last = message + " Gave up after " + MOST_ATTEMPTS + " attempts.";
            throw unclear ? new LastingFault(last) : new TrackerException(last);
        }
        if (neverReached && attempts >= ATTEMPTS_WHEN_NEVER_REACHED) {
            throw new TrackerException(message);
        }
        long least = Math.max(
                FIRST_WAIT.toMillis() << (attempts - 1), fault.leastWait().toMillis());
        if (waitedMillis + least > budget.toMillis()) {
            throw new TrackerException(message + " It asks for a wait of " + least / 1000 + " s, past the "
                    + budget.toMinutes() + " minutes that Bugcast waits for one request.");
        }
        double jitter =
                Math.min(least, JITTERED_MILLIS) * JITTER * environment.random().nextDouble();
        Duration wait = Duration.ofMillis(least + (long) jitter);
        boolean unknown = unclear && !request.repeatable();
        if (!neverReached) {
            LOG.info("{} {} in {} s.", message, unknown ? "Looking for its effect" : "Trying again", wait.toSeconds());
        }
        environment.sleeper().sleep(wait);
        if (unknown) {
            throw new TrackerException(TrackerException.Failure.OUTCOME_UNKNOWN, message, 0);
        }
        return least;
    }
}
