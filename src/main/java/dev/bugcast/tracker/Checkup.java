package dev.bugcast.tracker;

import dev.bugcast.BadInputException;
import dev.bugcast.OperationException;
import java.util.Optional;
import java.util.function.Supplier;

/** Takes the results of checks. */
@FunctionalInterface
public interface Checkup {

    /** How much a finding matters. Only a problem stops forecasts from being published. */
    enum Level {
        OK,
        WARNING,
        PROBLEM
    }

    /** The result of one check. Unless all is well, the text ends with the fix. */
    record Finding(Level level, String subject, String text) {}

    void report(Finding finding);

    default void ok(String subject, String text) {
        report(new Finding(Level.OK, subject, text));
    }

    default void warning(String subject, String text) {
        report(new Finding(Level.WARNING, subject, text));
    }

    default void problem(String subject, String text) {
        report(new Finding(Level.PROBLEM, subject, text));
    }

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
