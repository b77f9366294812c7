package dev.bugcast.tracker;

import dev.bugcast.OperationException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Works through ids, a batch at a time, on a few threads. */
public final class Batches {
    private Batches() {}

    public static List<List<Long>> of(List<Long> ids, int size) {
        return IntStream.iterate(0, from -> from < ids.size(), from -> from + size)
                .mapToObj(from -> ids.subList(from, Math.min(ids.size(), from + size)))
                .toList();
    }

    /** After a failure no other batch is started, and no thread outlives the call. */
    public static void run(List<List<Long>> batches, int threads, Consumer<List<Long>> work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicBoolean failed = new AtomicBoolean();
        List<Callable<Object>> tasks = batches.stream()
                .map(batch -> Executors.callable(() -> {
                    try {
                        if (!failed.get()) {
                            work.accept(batch);
                        }
                    } catch (RuntimeException | Error e) {
                        failed.set(true);
                        throw e;
                    }
                }))
                .toList();
        try {
            for (Future<Object> task : pool.invokeAll(tasks)) {
                task.get();
            }
        } catch (InterruptedException e) {
            end(pool);
            throw OperationException.stopped(e);
        } catch (ExecutionException e) {
            throw ExceptionUtils.<RuntimeException>asRuntimeException(e.getCause());
        } finally {
            pool.shutdown();
        }
    }

    private static void end(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException again) {
            throw OperationException.stopped(again);
        }
    }
}
