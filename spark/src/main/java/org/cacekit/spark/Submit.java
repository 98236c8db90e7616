package org.cacekit.spark;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.cacekit.spark.internal.command.SubmitCommand;

/** The main class for {@code spark-submit}. It takes the options of {@code cacekit estimate}, and writes its JSON. */
public final class Submit {
    private Submit() {}

    /** Runs an analysis. The exit status is 2 for wrong options, and 1 for unusable data or a failed job. */
    public static void main(String[] arguments) {
        int status = SubmitCommand.run(
                new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8)),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8)),
                arguments);
        // PrintStream keeps its failures to itself.
        if (status == 0 && System.out.checkError()) {
            System.err.println("error: Standard output could not be written in full.");
            status = 1;
        }
        // Cluster managers take any exit from here for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }
}
