package org.cacekit.io.internal;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.CancellationException;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Turns failures of input into messages. */
public final class ReadFailures {
    private ReadFailures() {}

    /** Returns what to throw for a failure to read the named input. */
    public static RuntimeException of(String source, Exception failure) {
        if (Thread.currentThread().isInterrupted()) {
            return new CancellationException("Reading was interrupted.");
        }
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        String problem;
        if (cause instanceof NoSuchFileException) {
            problem = " does not exist. Check the name and the folder.";
        } else if (cause instanceof AccessDeniedException) {
            problem = " may not be read. Check its permissions.";
        } else if (cause instanceof EOFException) {
            problem = " ends too early: it is truncated or corrupt. Copy or export it again.";
        } else {
            problem = " cannot be read (" + detail(cause) + "). Check the file, or export it again.";
        }
        return new DataException(source + problem, cause);
    }

    /** Returns a refusal that goes on from "trial.csv, line 7, column 'age': ". */
    public static DataException inCell(String source, String place, String column, String problem) {
        return new DataException(source + ", " + place + ", column " + Names.quote(column) + ": " + problem);
    }

    static String detail(@Nullable Throwable cause) {
        String message = cause == null ? null : cause.getMessage();
        return message == null ? "no reason given" : Names.printable(message);
    }
}
