package dev.bugcast.tracker.http;

import static java.util.Objects.requireNonNullElse;

import dev.bugcast.Environment;
import dev.bugcast.tracker.TrackerException;
import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries again after faults that may pass: from a second, doubling, with jitter, and never sooner than the tracker asks.
 * The waits are not left to Failsafe, which takes neither a sleeper nor a random source.
 */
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
        Waits waits = new Waits();
        RetryPolicy<T> policy = RetryPolicy.<T>builder()
                .handle(TransientFault.class)
                .withMaxAttempts(MOST_ATTEMPTS)
                .abortOn((TransientFault fault) -> isOutcomeUnknown(request, fault)
                        || (isNeverReached(fault) && waits.count + 1 >= ATTEMPTS_WHEN_NEVER_REACHED))
                .build();
        try {
            T result = Failsafe.with(policy).get(context -> {
                if (context.isRetry()) {
                    waits.beforeRetry(context.getLastException());
                }
                return attempt.get();
            });
            everReached = true;
            return result;
        } catch (TransientFault fault) {
            if (isOutcomeUnknown(request, fault)) {
                waits.beforeLooking(fault);
                throw new TrackerException.OutcomeUnknown(message(fault));
            }
            throw gaveUp(fault, waits.count + 1);
        }
    }

    /** Such a request is never sent again from here, and ends as unknown whatever attempts or time are left. */
    private static boolean isOutcomeUnknown(Request request, TransientFault fault) {
        return fault.kind() == TransientFault.Kind.UNCLEAR && !request.repeatable();
    }

    private boolean isNeverReached(TransientFault fault) {
        return fault.kind() == TransientFault.Kind.UNREACHABLE && !everReached;
    }

    private static TrackerException gaveUp(TransientFault fault, int attempts) {
        String message =
                message(fault) + (attempts == MOST_ATTEMPTS ? " Gave up after " + attempts + " attempts." : "");
        return fault.kind() == TransientFault.Kind.UNCLEAR ? new LastingFault(message) : new TrackerException(message);
    }

    private static String message(TransientFault fault) {
        return requireNonNullElse(fault.getMessage(), "");
    }

    /** Those of one request. */
    private final class Waits {
        private int count;
        private long spentMillis;

        void beforeRetry(TransientFault fault) {
            if (!isWithinBudget(fault)) {
                throw new TrackerException(message(fault) + " It asks for a wait of " + leastMillis(fault) / 1000
                        + " s, past the " + budget.toMinutes() + " minutes that Bugcast waits for one request.");
            }
            sleep(fault, "Trying again");
        }

        void beforeLooking(TransientFault fault) {
            if (isWithinBudget(fault)) {
                sleep(fault, "Looking for its effect");
            }
        }

        private boolean isWithinBudget(TransientFault fault) {
            return spentMillis + leastMillis(fault) <= budget.toMillis();
        }

        private long leastMillis(TransientFault fault) {
            return Math.max(FIRST_WAIT.toMillis() << count, fault.leastWait().toMillis());
        }

        private void sleep(TransientFault fault, String next) {
            long least = leastMillis(fault);
            double jitter = Math.min(least, JITTERED_MILLIS)
                    * JITTER
                    * environment.random().nextDouble();
            Duration wait = Duration.ofMillis(least + (long) jitter);
            if (!isNeverReached(fault)) {
                LOG.info("{} {} in {} s.", message(fault), next, wait.toSeconds());
            }
            environment.sleeper().sleep(wait);
            count++;
            spentMillis += least;
        }
    }
}
