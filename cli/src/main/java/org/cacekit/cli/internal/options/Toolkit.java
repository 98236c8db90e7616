package org.cacekit.cli.internal.options;

import com.google.common.util.concurrent.Futures;
import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.FutureTask;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.options.PluginOptions;

/** Assembles cacekit as the command line has it: both backends, and any plug-ins. */
public final class Toolkit {
    private static final FutureTask<Cacekit> STANDARD = new FutureTask<>(() -> assemble(List.of()));

    private Toolkit() {}

    /** Starts on another thread, since Guice takes as long as reading the options and a small file. */
    public static void prepare() {
        Thread thread = new Thread(STANDARD, "cacekit-toolkit");
        thread.setDaemon(true);
        thread.start();
    }

    public static Cacekit with(PluginOptions plugins) {
        if (!plugins.jars().isEmpty()) {
            return assemble(plugins.modules());
        }
        STANDARD.run(); // Does nothing if another thread has begun.
        return Objects.requireNonNull(Futures.getUnchecked(STANDARD));
    }

    private static Cacekit assemble(List<Module> plugins) {
        List<Module> modules = new ArrayList<>(List.of(new EjmlModule(), new Nd4jModule()));
        modules.addAll(plugins);
        return Cacekit.create(modules.toArray(new Module[0]));
    }
}
