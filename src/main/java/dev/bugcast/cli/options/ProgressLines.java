package dev.bugcast.cli.options;

import dev.bugcast.Progress;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Progress for logs and pipes: a plain line at each quarter of a long task. */
public record ProgressLines(Consumer<String> print) implements Progress {
    /** Less work than this is over before anyone wonders. */
    static final int WORTH_SHOWING = 200;

    private static final int LINES = 4;

    @Override
    public Task start(String name, int total) {
        AtomicInteger done = new AtomicInteger();
        return total < WORTH_SHOWING
                ? SILENT.start(name, total)
                : new Task() {
                    @Override
                    public synchronized void advance(int steps) {
                        int now = done.addAndGet(steps);
                        if (now * LINES / total > (now - steps) * LINES / total) {
                            print.accept(name + ": " + now + " of " + total);
                        }
                    }

                    @Override
                    public void close() {}
                };
    }

    @Override
    public void say(String line) {
        print.accept(line);
    }
}
