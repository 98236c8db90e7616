package org.cacekit.cli.internal.console;

import java.io.InputStream;
import java.io.PrintWriter;
import org.cacekit.api.Progress;
import org.cacekit.common.Names;

/**
 * A command's streams.
 *
 * @param isTerminal whether a person watches standard error, so that progress is worth showing
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean isTerminal) {
    /** Returns a listener that draws on a terminal and does nothing elsewhere. */
    public Progress progress() {
        return isTerminal ? new ProgressBar(err) : Progress.NONE;
    }

    public void warn(String message) {
        say("warning: ", message);
    }

    /** Gives a warning that casts doubt on an estimate. */
    public void caveat(String message) {
        say("caveat: ", message);
    }

    private void say(String kind, String message) {
        err.println(kind + Names.printable(message));
        err.flush();
    }
}
