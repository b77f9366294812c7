package dev.bugcast.cli.internal.commands;

import dev.bugcast.OperationException;
import java.util.concurrent.CountDownLatch;

/** Keeps a server's command alive until the process is told to stop. */
final class UntilStopped {
    private UntilStopped() {}

    /** On SIGTERM or Ctrl-C, cleans up and exits with 0: being asked to stop is no failure. */
    static void await(Runnable cleanUp) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            cleanUp.run();
            Runtime.getRuntime().halt(RootCommand.DONE);
        }));
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            throw OperationException.stopped(e);
        }
    }
}
