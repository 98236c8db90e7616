package org.cacekit.cli.internal.diagnose;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.cacekit.cli.internal.Console;
import org.cacekit.cli.internal.Main;

/** One command, run in this process on the example trial or on other data. */
public record Run(int status, String out, String err) {
    public static Run example(String command, String more) {
        return of((command
                        + " ../examples/tutoring.csv --outcome math_score --treatment offered --receipt tutored --cluster school "
                        + more)
                .split(" ", -1));
    }

    public static Run of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Console(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false),
                arguments);
        return new Run(status, out.toString(), err.toString());
    }
}
