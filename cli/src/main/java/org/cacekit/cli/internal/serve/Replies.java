package org.cacekit.cli.internal.serve;

import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.options.Failures;
import org.cacekit.options.OptionKeys;
import org.cacekit.output.support.Json;
import org.jspecify.annotations.Nullable;

/** The server's output: one line of JSON, in ASCII, for each reply. */
final class Replies {
    private static final long QUIET_NANOS = 200_000_000;

    private final Console console;
    private final Runnable whenNobodyListens;

    Replies(Console console, Runnable whenNobodyListens) {
        this.console = console;
        this.whenNobodyListens = whenNobodyListens;
    }

    static Json start(@Nullable Long id, String type) {
        return new Json().with("id", id).with("type", type);
    }

    synchronized void send(Json reply) {
        // A line break in a text is escaped, so these are all layout.
        PrintWriter out = console.out();
        out.print(reply.text().replaceAll("\n *", "") + "\n");
        if (out.checkError()) {
            whenNobodyListens.run();
        }
    }

    void fail(@Nullable Long id, Throwable failure) {
        String kind = kind(Failures.cause(failure));
        String message = kind.equals("cancelled") ? "The request was cancelled." : Failures.line(failure);
        if (Boolean.getBoolean("cacekit.trace")) {
            failure.printStackTrace(console.err());
            console.err().flush();
        }
        send(start(id, "error")
                .with("kind", kind)
                .with("message", message)
                .with("options", OptionKeys.namedIn(message)));
    }

    /** Returns a listener that tells of a request's progress a few times a second at most. */
    Progress progress(long id) {
        long[] last = {System.nanoTime()};
        return (task, done, total) -> {
            if (System.nanoTime() - last[0] > QUIET_NANOS) {
                send(start(id, "progress").with("task", task).with("done", done).with("total", total));
                last[0] = System.nanoTime();
            }
        };
    }

    private static String kind(Throwable failure) {
        if (failure instanceof ProtocolException) {
            return "protocol";
        }
        if (failure instanceof CacekitException) {
            return failure instanceof OptionException
                    ? "option"
                    : failure instanceof DataException ? "data" : "computation";
        }
        if (failure instanceof CancellationException) {
            return "cancelled";
        }
        return failure instanceof OutOfMemoryError ? "memory" : "internal";
    }
}
