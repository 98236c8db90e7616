package org.cacekit.spark.internal.fold;

import com.google.common.base.Throwables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkThrowable;
import org.cacekit.api.CacekitException;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.common.Names;
import org.cacekit.engine.Run;

/** Runs Spark jobs so that they fail as local work does: with one line, and with no job left running. */
public final class Jobs {
    private static final int LONGEST_REASON = 400;

    private Jobs() {}

    /**
     * Returns what some work gives.
     *
     * @param source the name of the data
     */
    public static <R> R run(SparkContext spark, String source, Supplier<R> work) {
        String tag = "cacekit-" + UUID.randomUUID();
        spark.addJobTag(tag);
        try {
            Run.stopIfInterrupted();
            return work.get();
        } catch (Exception failure) { // Spark throws checked exceptions without declaring them.
            if (!spark.isStopped()) {
                spark.cancelJobsWithTag(tag);
            }
            throw translate(failure, source);
        } finally {
            spark.removeJobTag(tag);
        }
    }

    private static RuntimeException translate(Exception failure, String source) {
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
            return new CancellationException("The work was interrupted.");
        }
        List<Throwable> causes = Throwables.getCausalChain(failure);
        for (Throwable cause : causes) {
            if (cause instanceof CacekitException clear) {
                return clear;
            }
        }
        Optional<RuntimeException> unreadable = causes.stream()
                .sorted(Comparator.comparing(cause -> -causes.indexOf(cause)))
                .flatMap(cause -> unreadable(cause, Names.printable(source), failure).stream())
                .findFirst();
        if (unreadable.isPresent()) {
            return unreadable.get();
        }
        if (failure instanceof RuntimeException fault && !(failure instanceof SparkThrowable)) {
            return fault;
        }
        return new ComputationException(
                "Spark could not finish: " + reason(failure) + ". The logs of its executors say more.", failure);
    }

    private static Optional<RuntimeException> unreadable(Throwable cause, String source, Exception failure) {
        if (!(cause instanceof SparkThrowable known) || known.getCondition() == null) {
            return Optional.empty();
        }
        Map<String, String> about = known.getMessageParameters();
        String message = switch (known.getCondition().replaceFirst("\\..*", "")) {
            case "MALFORMED_CSV_RECORD", "MALFORMED_RECORD_IN_PARSING" ->
                source + ": the line " + Names.quote(about.getOrDefault("badRecord", ""))
                        + " does not have the header's fields. Correct it. A value may not span lines on Spark.";
            case "PATH_NOT_FOUND" -> source + " does not exist. Check the path, which every executor must reach.";
            case "UNABLE_TO_INFER_SCHEMA" -> source + " holds no data. Check the path and --input-format.";
            case "FAILED_READ_FILE", "CANNOT_READ_FILE_FOOTER" ->
                Names.printable(about.getOrDefault("path", source)) + " cannot be read: " + reason(failure)
                        + ". Check the file and --input-format.";
            default -> "";
        };
        return message.isEmpty() ? Optional.empty() : Optional.of(new DataException(message, failure));
    }

    private static String reason(Throwable failure) {
        String line =
                Throwables.getRootCause(failure).toString().lines().findFirst().orElse("");
        return Names.printable(line.substring(0, Math.min(line.length(), LONGEST_REASON)))
                .replaceFirst("[.: ]+$", "");
    }
}
