package org.cacekit.cli.internal.console;

import java.io.PrintWriter;
import org.cacekit.api.Progress;
import org.cacekit.common.Names;

/** One line on a terminal, shown only once work has taken a noticeable time and wiped when it is done. */
final class ProgressBar implements Progress {
    private static final int WIDTH = 30;
    private static final long QUIET_NANOS = 200_000_000;

    private final PrintWriter terminal;
    private long lastDrawn = System.nanoTime();
    private int drawnLength;

    ProgressBar(PrintWriter terminal) {
        this.terminal = terminal;
    }

    @Override
    public void update(String task, long done, long total) {
        if (done >= total) {
            draw("");
        } else if (System.nanoTime() - lastDrawn > QUIET_NANOS) {
            int filled = (int) (WIDTH * done / total);
            draw(Names.printable(task) + " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/"
                    + total);
            lastDrawn = System.nanoTime();
        }
    }

    private void draw(String line) {
        if (drawnLength > 0 || !line.isEmpty()) {
            terminal.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
            terminal.flush();
        }
        drawnLength = line.length();
    }
}
