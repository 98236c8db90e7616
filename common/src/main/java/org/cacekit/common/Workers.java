package org.cacekit.common;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The threads of one piece of work. Results and failures come back in the order of the tasks. */
public final class Workers implements AutoCloseable {
    private final @Nullable ExecutorService pool;
    private final int threads;
    private final List<Thread> started = new CopyOnWriteArrayList<>();

    /** With one thread, all work runs on the caller's and there is nothing to close. */
    public Workers(int threads) {
        this.threads = threads;
        pool = threads == 1
                ? null
                : Executors.newFixedThreadPool(threads, task -> {
                    Thread thread = new Thread(task, "cacekit-worker");
                    thread.setDaemon(true);
                    started.add(thread);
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

    /** Returns only when every thread has ended, even if the caller is interrupted. It then stays marked so. */
    @Override
    public void close() {
        if (pool == null) {
            return;
        }
        pool.shutdownNow();
        boolean interrupted = false;
        for (Thread thread : started) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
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
