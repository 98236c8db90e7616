package org.cacekit.cli.internal.serve;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.cacekit.cli.internal.console.Toolkit;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import org.jspecify.annotations.Nullable;

/** The plug-ins that were last asked for. They stay loaded, and compiled, until other or rebuilt jars are named. */
final class LoadedPlugins {
    private record Jar(File file, long modified, long length) {}

    private List<Jar> jars = List.of();
    private @Nullable Cacekit loaded;

    Cacekit cacekit(PluginOptions options) {
        List<Jar> wanted = options.jars().stream()
                .map(Path::toFile)
                .map(file -> new Jar(file, file.lastModified(), file.length()))
                .toList();
        if (wanted.isEmpty()) {
            return Toolkit.with(options);
        }
        if (loaded == null || !wanted.equals(jars)) {
            loaded = Toolkit.with(options);
            jars = wanted;
        }
        return loaded;
    }
}
