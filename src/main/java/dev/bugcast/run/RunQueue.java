package dev.bugcast.run;

import static java.util.Objects.requireNonNull;

import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.tracker.TrackerException;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Runs projects a few at a time, and hands their results over in their order. */
public final class RunQueue implements AutoCloseable {
    /** How many projects each other thread may get ahead of a slow one. Their results wait in memory. */
    private static final int AHEAD = 8;

    private final ExecutorService threads;
    private final Deque<Future<NightlyRun.Result>> started = new ConcurrentLinkedDeque<>();
    private final Iterator<Config.Project> waiting;
    private final Function<Config.Project, NightlyRun.Result> run;
    private final int mostStarted;
    private volatile @Nullable TrackerException refusal;

    public RunQueue(List<Config.Project> projects, int atOnce, Function<Config.Project, NightlyRun.Result> run) {
        this.threads = Executors.newFixedThreadPool(atOnce);
        this.waiting = projects.iterator();
        this.run = run;
        this.mostStarted = 1 + AHEAD * (atOnce - 1);
    }

    /**
     * Waits for the next project's result, or rethrows its exception. After a refused login, every unfinished project
     * throws that refusal.
     */
    public NightlyRun.Result next() {
        while (started.size() < mostStarted && waiting.hasNext()) {
            Config.Project project = waiting.next();
            started.add(threads.submit(() -> runUnlessRefused(project)));
        }
        try {
            return started.element().get();
        } catch (InterruptedException e) {
            throw OperationException.stopped(e);
        } catch (CancellationException e) {
            throw requireNonNull(refusal);
        } catch (ExecutionException e) {
            throw ExceptionUtils.<RuntimeException>asRuntimeException(e.getCause());
        } finally {
            started.remove();
        }
    }

    /** Further tries with a refused login could lock the account. */
    private NightlyRun.Result runUnlessRefused(Config.Project project) {
        TrackerException earlier = refusal;
        if (earlier != null) {
            throw earlier;
        }
        try {
            return run.apply(project);
        } catch (TrackerException e) {
            if (e.isRefusedLogin()) {
                refusal = e;
                started.forEach(other -> other.cancel(true));
            }
            throw e;
        }
    }

    /** Stops what is still running. The next run finishes it. */
    @Override
    public void close() {
        threads.shutdownNow();
    }
}
