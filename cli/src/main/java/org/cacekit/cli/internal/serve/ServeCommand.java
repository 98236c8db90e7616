package org.cacekit.cli.internal.serve;

import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.cacekit.cli.internal.console.Console;
import org.cacekit.cli.internal.options.HelpOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code cacekit serve}. It takes over the process, and {@link Server} does the rest. */
@Command(
        description = "Answer another program's requests on standard input and output.",
        footerHeading = "%nExample:%n",
        footer = "  echo '{\"protocol\": 1, \"id\": 1, \"command\": \"list\"}' | cacekit serve")
public final class ServeCommand implements Runnable {
    private static final long WATCH_MILLIS = 250;

    private final Console console;

    @Mixin
    HelpOption help = new HelpOption();

    public ServeCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        // The console has the real streams, which a plug-in must not read from or print to.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        ignoreCtrlC();
        endWithParent();
        new Server(console, () -> System.exit(1)).serve();
    }

    /** A terminal sends Ctrl-C to the client and to this process alike. Java's one way to ignore it is unofficial. */
    private void ignoreCtrlC() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("INT"),
                            handler.getField("SIG_IGN").get(null));
        } catch (ReflectiveOperationException unsupported) {
            console.warn("This Java cannot ignore Ctrl-C, which will therefore end cacekit serve.");
        }
    }

    /** The end of the input is not enough, since a fork of the parent may hold it open. An orphan gets a new parent. */
    @SuppressWarnings("FutureReturnValueIgnored") // The watch ends with the process.
    private static void endWithParent() {
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
        watch.scheduleWithFixedDelay(
                () -> {
                    if (parent.isPresent()
                            && !(parent.get().isAlive()
                                    && parent.equals(ProcessHandle.current().parent()))) {
                        System.exit(0);
                    }
                },
                WATCH_MILLIS,
                WATCH_MILLIS,
                TimeUnit.MILLISECONDS);
    }
}
