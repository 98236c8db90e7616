package org.cacekit.cli.internal.console;

import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.result.Provenance;
import org.cacekit.engine.Version;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlBackend;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jBackend;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.Json;
import org.cacekit.output.support.ResultsJson;

/** Assembles cacekit as the command line has it: both backends, and any plug-ins. */
public final class Toolkit {
    private Toolkit() {}

    public static Cacekit with(PluginOptions plugins) {
        if (plugins.jars().isEmpty()) {
            return hasNd4j() ? Cacekit.of(new EjmlBackend(), new Nd4jBackend()) : Cacekit.of(new EjmlBackend());
        }
        List<Module> modules = new ArrayList<>(List.of(new EjmlModule()));
        if (hasNd4j()) {
            modules.add(new Nd4jModule());
        }
        modules.addAll(plugins.modules());
        return Cacekit.create(modules.toArray(new Module[0]));
    }

    /** The smaller archive and the packages for R and Python leave it out. */
    private static boolean hasNd4j() {
        try {
            Class.forName("org.cacekit.linalg.nd4j.Nd4jBackend");
            return true;
        } catch (ClassNotFoundException leftOut) {
            return false;
        }
    }

    /** Starts the provenance of a command whose results carry none of their own. */
    public static Json provenance(List<Provenance.Plugin> plugins) {
        return ResultsJson.software(Version.get(), Version.build(), plugins);
    }
}
