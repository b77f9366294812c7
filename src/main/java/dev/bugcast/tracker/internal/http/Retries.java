package dev.bugcast.tracker.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.tracker.TrackerException;
import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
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
        RetryPolicy<T> policy = RetryPolicy.<T>builder()
                .handleIf((Throwable fault) -> fault instanceof TransientFault)
                .withMaxAttempts(MOST_ATTEMPTS)
                .build();
        AtomicLong waitedMillis = new AtomicLong();
        try {
            return Failsafe.with(policy).get(context -> {
                if (context.getLastException() instanceof TransientFault fault) {
                    pause(request, fault, context.getAttemptCount(), waitedMillis);
                }
                T result = attempt.get();
                everReached = true;
                return result;
            });
        } catch (TransientFault last) {
            String message = last.getMessage() + " Gave up after " + MOST_ATTEMPTS + " attempts.";
            throw last.kind() == TransientFault.Kind.UNCLEAR
                    ? new LastingFault(message)
                    : new TrackerException(message);
        }
    }

    /** Failsafe would sleep on its own thread and draw its own jitter, so the waiting is done here. */
    private void pause(Request request, TransientFault fault, int attempts, AtomicLong waitedMillis) {
        String message = requireNonNullElse(fault.getMessage(), "");
        if (fault.kind() == TransientFault.Kind.UNREACHABLE
                && !everReached
                && attempts >= ATTEMPTS_WHEN_NEVER_REACHED) {
            throw new TrackerException(message);
        }
        long least = Math.max(
                FIRST_WAIT.toMillis() << (attempts - 1), fault.leastWait().toMillis());
        if (waitedMillis.addAndGet(least) > budget.toMillis()) {
            throw new TrackerException(message + " It asks for a wait of " + least / 1000 + " s, past the "
                    + budget.toMinutes() + " minutes that Bugcast waits for one request.");
        }
        Duration wait = Duration.ofMillis(least
                + (long) (Math.min(least, JITTERED_MILLIS)
                        * JITTER
                        * environment.random().nextDouble()));
        boolean unknown = !request.repeatable() && fault.kind() == TransientFault.Kind.UNCLEAR;
        if (everReached || fault.kind() != TransientFault.Kind.UNREACHABLE) {
            LOG.info("{} {} in {} s.", message, unknown ? "Looking for its effect" : "Trying again", wait.toSeconds());
        }
        environment.sleeper().sleep(wait);
        if (unknown) {
            throw new TrackerException(TrackerException.Failure.OUTCOME_UNKNOWN, message, 0);
        }
    }
}
