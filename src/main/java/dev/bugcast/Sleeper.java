package dev.bugcast;

import java.time.Duration;

/** Waits. Tests pass one that does not. */
@FunctionalInterface
public interface Sleeper {
    Sleeper REAL = duration -> {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            throw OperationException.stopped(e);
        }
    };

    void sleep(Duration duration);
}
