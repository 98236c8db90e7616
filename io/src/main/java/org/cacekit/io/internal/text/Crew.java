package org.cacekit.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.cacekit.io.internal.ReadFailures;
import org.jspecify.annotations.Nullable;

/** Runs numbered jobs on a few threads, the caller's among them, and fails as if they had run in order on one. */
final class Crew {
    /** One thread's worker, which is given its jobs in rising order. */
    interface Worker {
        void run(int job) throws IOException;
    }

    private final AtomicInteger next = new AtomicInteger();

    /** No job from this one on is started. */
    private volatile int end;

    private @Nullable Throwable failure;

    private Crew(int jobs) {
        end = jobs;
    }

    /** Returns when all jobs are done, or throws the failure of the earliest. No thread outlives the call. */
    static void run(int jobs, List<? extends Worker> workers) throws IOException {
        Crew run = new Crew(jobs);
        List<Thread> threads = new ArrayList<>();
        for (Worker worker : workers.subList(1, workers.size())) {
            Thread thread = new Thread(() -> run.work(worker), "cacekit-reader");
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
        run.work(workers.get(0));
        join(threads);
        ReadFailures.stopIfInterrupted();
        run.rethrow();
    }

    private void work(Worker worker) {
        for (int job = next.getAndIncrement(); job < end; job = next.getAndIncrement()) {
            try {
                ReadFailures.stopIfInterrupted();
                worker.run(job);
            } catch (IOException | RuntimeException | Error e) {
                fail(job, e);
            }
        }
    }

    private synchronized void fail(int job, Throwable cause) {
        if (job < end) {
            end = job;
            failure = cause;
        }
    }

    private synchronized void rethrow() throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Each thread has at most one job left, so an interrupt can wait for them. */
    private static void join(List<Thread> threads) {
        boolean interrupted = false;
        for (Thread thread : threads) {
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
}
