package dev.bugcast.nightly.internal.run;

import dev.bugcast.OperationException;
import dev.bugcast.config.Config;
import dev.bugcast.nightly.ProjectRun;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Runs projects a few at a time, and hands their results over in their order. No more than that few are ever held. */
public final class RunQueue implements AutoCloseable {
    private final ExecutorService threads;
    private final Deque<Future<ProjectRun.Result>> started = new ArrayDeque<>();
    private final Iterator<Config.Project> waiting;
    private final Function<Config.Project, ProjectRun.Result> run;
    private final int atOnce;

    public RunQueue(List<Config.Project> projects, int atOnce, Function<Config.Project, ProjectRun.Result> run) {
        this.threads = Executors.newFixedThreadPool(atOnce);
        this.waiting = projects.iterator();
        this.run = run;
        this.atOnce = atOnce;
    }

    /** The next project's result, or what it threw. */
    public ProjectRun.Result next() {
        while (started.size() < atOnce && waiting.hasNext()) {
            Config.Project project = waiting.next();
            started.add(threads.submit(() -> run.apply(project)));
        }
        try {
            return started.remove().get();
        } catch (InterruptedException e) {
            throw OperationException.stopped(e);
        } catch (ExecutionException e) {
            throw ExceptionUtils.<RuntimeException>asRuntimeException(e.getCause());
        }
    }

    /** Stops what is still running. The next run finishes it. */
    @Override
    public void close() {
        threads.shutdownNow();
    }
}
