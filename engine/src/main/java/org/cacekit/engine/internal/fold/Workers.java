package org.cacekit.engine.internal.fold;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.cacekit.api.Progress;
import org.jspecify.annotations.Nullable;

/** The threads of one piece of work. Results and failures come back in the order of the tasks. */
public final class Workers implements AutoCloseable {
    private final @Nullable ExecutorService pool;
    private final int threads;

    /** With one thread, all work runs on the caller's and there is nothing to close. */
    public Workers(int threads) {
        this.threads = threads;
        pool = threads == 1
                ? null
                : Executors.newFixedThreadPool(threads, task -> {
                    Thread thread = new Thread(task, "cacekit-worker");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** Throws {@link CancellationException} if this thread was interrupted, and leaves it marked so. */
    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The work was interrupted.");
        }
    }

    /** Runs tasks 0 to {@code count - 1}, and hands their results to {@code inOrder} on the calling thread. */
    public <R> void run(int count, IntFunction<R> task, Consumer<R> inOrder) {
        if (pool == null || count == 1) {
            for (int i = 0; i < count; i++) {
                stopIfInterrupted();
                inOrder.accept(task.apply(i));
            }
            return;
        }
        // Only a few tasks run ahead, which bounds the results that wait for their turn.
        Queue<Future<R>> pending = new ArrayDeque<>();
        try {
            for (int next = 0; next < count || !pending.isEmpty(); ) {
                while (next < count && pending.size() < 4 * threads) {
                    int number = next++;
                    pending.add(pool.submit(() -> task.apply(number)));
                }
                inOrder.accept(await(pending.element()));
                pending.remove();
            }
        } finally {
            pending.forEach(future -> future.cancel(true));
        }
    }

    /** Returns the results of tasks 0 to {@code count - 1}, and reports each as a step of the named work. */
    public <R> List<R> map(String name, int count, IntFunction<R> task, Progress progress) {
        List<R> results = new ArrayList<>(count);
        progress.update(name, 0, count);
        run(count, task, result -> {
            results.add(result);
            progress.update(name, results.size(), count);
        });
        return results;
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }

    private static <R> R await(Future<R> future) {
        stopIfInterrupted();
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The work was interrupted.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
