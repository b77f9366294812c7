package dev.bugcast.cli;

import dev.bugcast.Environment;
import dev.bugcast.OperationException;
import dev.bugcast.cli.options.Subject;
import dev.bugcast.cli.options.Terminal;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.ParentCommand;

/** What Bugcast's own commands have in common. */
abstract class Subcommand {
    @ParentCommand
    private RootCommand root;

    Terminal terminal() {
        return root.terminal;
    }

    Environment environment() {
        return terminal().environment();
    }

    /** Prints the warnings to standard error, for a command whose result does not include them. */
    void sayWarnings(Subject.Dated subject) {
        subject.warnings().forEach(warning -> terminal().say(warning.message()));
    }

    /**
     * Keeps a server's command alive. On SIGTERM or Ctrl-C, cleans up and exits with 0: being asked to stop is no
     * failure.
     */
    void awaitStop(Runnable cleanUp) {
        try {
            terminal().confirmOutput();
        } catch (OperationException e) {
            cleanUp.run();
            throw e;
        }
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
