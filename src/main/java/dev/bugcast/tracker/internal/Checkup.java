package dev.bugcast.tracker.internal;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes the results of checks. Unless all is well, a text ends with the fix. */
public interface Checkup {
    void ok(String subject, String text);

    void warning(String subject, String text);

    /** For what stops forecasts from being published. */
    void problem(String subject, String text);

    /** A check that throws is a problem, and stops no other. */
    default <T> Optional<T> attempt(String subject, Supplier<T> check) {
        try {
            return Optional.of(check.get());
        } catch (OperationException | BadInputException e) {
            problem(subject, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** The same for a check that has no result. */
    default boolean passes(String subject, Runnable check) {
        return attempt(subject, () -> {
                    check.run();
                    return subject;
                })
                .isPresent();
    }
}
