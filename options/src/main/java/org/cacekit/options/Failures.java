package org.cacekit.options;

import java.io.PrintWriter;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns any failure into one line and an exit status: 2 for wrong options, and 1 for anything else. */
public final class Failures {
    private Failures() {}

    /** Runs a command line, with every failure reported on its error stream. */
    public static int execute(CommandLine commandLine, String... arguments) {
        PrintWriter err = commandLine.getErr();
        commandLine
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(parsed -> {
                    OptionFiles.protect(parsed);
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setParameterExceptionHandler((failure, args) -> report(failure, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
        try {
            return commandLine.execute(arguments);
        } catch (OutOfMemoryError | LinkageError | StackOverflowError failure) {
            return report(failure, err);
        }
    }

    /** Returns the cause that was written for the user, or the failure itself if there is none. */
    public static Throwable cause(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CacekitException || cause instanceof OutOfMemoryError) {
                return cause;
            }
            if (cause instanceof NoClassDefFoundError
                    && String.valueOf(cause.getMessage()).contains("/parquet/")) {
                return new DataException(
                        "This copy of cacekit has no reader for Parquet. Read the file in R or Python and pass the"
                                + " data frame, or use the cacekit command.",
                        cause);
            }
        }
        return failure;
    }

    /** Returns the one line that tells the user of a failure. */
    public static String line(Throwable failure) {
        return Names.printable(message(cause(failure)));
    }

    private static int report(Throwable failure, PrintWriter err) {
        Throwable clear = cause(failure);
        err.println("error: " + line(failure));
        if (Boolean.getBoolean("cacekit.trace")) {
            failure.printStackTrace(err);
        }
        err.flush();
        return clear instanceof OptionException || clear instanceof ParameterException ? 2 : 1;
    }

    private static String message(Throwable failure) {
        if (failure instanceof CacekitException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof ParameterException wrong) {
            String hint = wrong instanceof UnmatchedArgumentException unknown
                            && !unknown.getSuggestions().isEmpty()
                    ? Names.suggest(unknown.getUnmatched().get(0).split("=", -1)[0], unknown.getSuggestions()) + " "
                    : "";
            return wrong.getMessage() + ". " + hint + "See '"
                    + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory at " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Allow more, as with CACEKIT_JAVA_OPTS=-Xmx16g, use fewer covariates or levels, or run on Spark.";
        }
        return "An unexpected fault in cacekit or a plug-in: " + failure
                + ". Run again with CACEKIT_JAVA_OPTS=-Dcacekit.trace=true, and report what that prints.";
    }
}
