package org.cacekit.cli.internal.serve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.common.Workers;
import org.cacekit.output.support.Json;
import org.jspecify.annotations.Nullable;

/** Reads requests on the caller's thread and answers them in order on another, so that it hears a cancellation. */
final class Server {
    /** Every whole number up to this is a double, as it must be in R. */
    private static final long LARGEST = 1L << 53;

    private static final long MOST_KEPT = 128L << 20;

    private final RequestStream in;
    private final Replies replies;
    private final LoadedPlugins plugins = new LoadedPlugins();
    private final Map<Long, Job> unanswered = new ConcurrentHashMap<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor();

    Server(Console console, Runnable whenNobodyListens) {
        in = new RequestStream(console.in());
        replies = new Replies(console, whenNobodyListens);
    }

    /** Returns when the input has ended and every request has its reply. */
    void serve() {
        try {
            boolean more = true;
            while (more) {
                more = accept();
            }
            worker.shutdown();
            worker.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            worker.shutdownNow();
        }
    }

    /** Takes one line and what belongs to it, and tells whether there was one. */
    private boolean accept() throws IOException {
        Long id = null;
        try {
            byte[] text = in.nextLine();
            if (text == null) {
                return false;
            }
            JsonObject line = JsonObject.parse(text);
            in.expect(line.members().containsKey("bytes") ? line.count("bytes", LARGEST) : 0);
            if (line.members().containsKey("cancel")) {
                Job job = unanswered.get(line.count("cancel", LARGEST));
                if (job != null) {
                    job.cancel();
                }
                return true;
            }
            id = line.count("id", LARGEST);
            Job job = new Job(id, Request.read(line, in));
            if (unanswered.putIfAbsent(id, job) != null) {
                throw new ProtocolException("The id " + id + " is that of a request that has no reply yet.");
            }
            worker.execute(job);
            worker.execute(this::collectGarbage);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            replies.fail(id, failure);
        }
        return true;
    }

    /** Left alone, Java fills its whole heap before it clears it. Between requests little is live, so clearing is quick. */
    private void collectGarbage() {
        Runtime runtime = Runtime.getRuntime();
        if (runtime.totalMemory() - runtime.freeMemory() > MOST_KEPT) {
            System.gc();
        }
    }

    /** A request that waits or runs. It gets exactly one last reply, even if it is cancelled before it starts. */
    private final class Job implements Runnable {
        private final long id;
        private final Request request;
        private boolean cancelled;
        private @Nullable Thread running;

        Job(long id, Request request) {
            this.id = id;
            this.request = request;
        }

        synchronized void cancel() {
            cancelled = true;
            if (running != null) {
                running.interrupt();
            }
        }

        @Override
        public void run() {
            try {
                begin();
                Workers.stopIfInterrupted();
                Json reply = new Answer(request, plugins, replies.progress(id), Replies.start(id, "result")).get();
                end();
                replies.send(reply);
            } catch (Throwable failure) {
                // An interruption can surface as any failure, such as that of a file that it closed.
                replies.fail(id, end() ? new CancellationException() : failure);
            }
        }

        private synchronized void begin() {
            running = Thread.currentThread();
            if (cancelled) {
                running.interrupt();
            }
        }

        /** Makes sure that no interruption reaches the next request, and tells whether this one was cancelled. */
        private synchronized boolean end() {
            running = null;
            Thread.interrupted();
            unanswered.remove(id);
            return cancelled;
        }
    }
}
