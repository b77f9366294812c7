package dev.bugcast.tracker;

import dev.bugcast.Sleeper;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates something exactly once, although replies can get lost and no tracker's create takes an idempotency key. */
public record ExactlyOnce(Sleeper sleeper) {
    private static final int MOST_ATTEMPTS = 3;

    /** A gateway can give up on a request that the tracker goes on to finish, so one look is not enough. */
    private static final List<Duration> WAITS =
            List.of(Duration.ofSeconds(2), Duration.ofSeconds(4), Duration.ofSeconds(8));

    /** After an unclear answer, looks for the thing before trying again. */
    public <T> T create(Supplier<T> create, Supplier<Optional<T>> find) {
        for (int attempt = 1; ; attempt++) {
            try {
                return create.get();
            } catch (TrackerException.OutcomeUnknown e) {
                Optional<T> made = await(find);
                if (made.isPresent()) {
                    return made.get();
                }
                if (attempt == MOST_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private <T> Optional<T> await(Supplier<Optional<T>> find) {
        Optional<T> found = find.get();
        for (int i = 0; i < WAITS.size() && found.isEmpty(); i++) {
            sleeper.sleep(WAITS.get(i));
            found = find.get();
        }
        return found;
    }
}
