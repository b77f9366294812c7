package dev.bugcast.publish;

import dev.bugcast.jira.JiraException;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates something exactly once, although Jira's replies can get lost and its creates take no idempotency key. */
final class Once {
    private static final int MOST_ATTEMPTS = 4;

    private Once() {}

    /** After an unclear answer, looks for the thing before trying again. The transport has already waited by then. */
    static <T> T create(Supplier<T> create, Supplier<Optional<T>> find) {
        for (int attempt = 1; ; attempt++) {
            try {
                return create.get();
            } catch (JiraException.OutcomeUnknown e) {
                Optional<T> made = find.get();
                if (made.isPresent()) {
                    return made.get();
                }
                if (attempt == MOST_ATTEMPTS) {
                    throw e;
                }
            }
        }
    }
}
