package dev.bugcast.publish;

import dev.bugcast.Sleeper;
import dev.bugcast.jira.JiraException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates something exactly once, although Jira's replies can get lost and its creates take no idempotency key. */
record Once(Sleeper sleeper) {
    private static final int MOST_ATTEMPTS = 3;

    /** A gateway can give up on a request that Jira goes on to finish, so one look is not enough. */
    private static final List<Duration> WAITS =
            List.of(Duration.ofSeconds(2), Duration.ofSeconds(4), Duration.ofSeconds(8));

    /** After an unclear answer, looks for the thing before trying again. */
    <T> T create(Supplier<T> create, Supplier<Optional<T>> find) {
        for (int attempt = 1; ; attempt++) {
            try {
                return create.get();
            } catch (JiraException.OutcomeUnknown e) {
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
