package dev.bugcast.jira;

import dev.bugcast.OperationException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Works through a list on a few threads. After a failure nothing new is started, and no thread outlives the call. */
final class SideBySide {
    private SideBySide() {}

    static <T> void forEach(List<T> items, int threads, Consumer<T> work) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        List<Thread> workers = new ArrayList<>();
        for (int i = 0; i < Math.min(threads, items.size()); i++) {
            Thread worker = new Thread(
                    () -> {
                        for (int index = next.getAndIncrement();
                                index < items.size() && failure.get() == null;
                                index = next.getAndIncrement()) {
                            work.accept(items.get(index));
                        }
                    },
                    "bugcast-read-" + i);
            worker.setUncaughtExceptionHandler((thread, fault) -> failure.compareAndSet(null, fault));
            workers.add(worker);
            worker.start();
        }
        for (Thread worker : workers) {
            while (worker.isAlive()) {
                try {
                    worker.join();
                } catch (InterruptedException e) {
                    failure.compareAndSet(null, new OperationException("The run was stopped.", e));
                    workers.forEach(Thread::interrupt);
                }
            }
        }
        Throwable fault = failure.get();
        if (fault instanceof Error error) {
            throw error;
        }
        if (fault != null) {
            throw (RuntimeException) fault;
        }
    }
}
