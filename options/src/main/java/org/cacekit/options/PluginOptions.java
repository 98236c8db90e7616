package org.cacekit.options;

import com.google.inject.Module;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;
import picocli.CommandLine.Option;

/** The option that loads extensions. */
public final class PluginOptions {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "Load the Guice modules that a jar lists as services. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    public List<Path> jars() {
        return List.copyOf(jars);
    }

    /** Returns the option as it was given, if it was. */
    public Map<String, Object> describe() {
        return jars.isEmpty() ? Map.of() : Map.of("plugin", names());
    }

    private List<String> names() {
        return jars.stream().map(Path::toString).toList();
    }

    /** Returns the modules of all jars. They share one class loader, so one jar may be another's library. */
    public List<Module> modules() {
        if (jars.isEmpty()) {
            return List.of();
        }
        ClassLoader loader = new URLClassLoader(
                jars.stream().map(PluginOptions::url).toArray(URL[]::new),
                getClass().getClassLoader());
        String names = Names.list(names());
        try {
            List<Module> modules = ServiceLoader.load(Module.class, loader).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
            if (modules.isEmpty()) {
                throw new OptionException(
                        "--plugin " + names
                                + " lists no module. Name its Guice module in the jar's META-INF/services/com.google.inject.Module.");
            }
            return modules;
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new OptionException(
                    "--plugin " + names + " cannot be loaded: " + Names.printable(String.valueOf(e.getMessage()))
                            + ". Rebuild it for this Java and this cacekit, and name its libraries with --plugin too.",
                    e);
        }
    }

    private static URL url(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new OptionException("--plugin " + Names.quote(jar.toString()) + " is not a file. Check the path.");
        }
        try {
            return jar.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new OptionException("--plugin " + Names.quote(jar.toString()) + " is not a usable path.", e);
        }
    }
}
