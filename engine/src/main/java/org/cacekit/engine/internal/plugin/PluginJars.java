package org.cacekit.engine.internal.plugin;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cacekit.api.Component;
import org.cacekit.api.result.Provenance.Plugin;
import org.jspecify.annotations.Nullable;

/** The jars behind the components that are not cacekit's own. They are read once, when first asked for. */
public final class PluginJars {
    private final List<Component> components;
    private @Nullable List<Plugin> found;

    public PluginJars(List<Component> components) {
        this.components = List.copyOf(components);
    }

    public synchronized List<Plugin> get() {
        if (found == null) {
            Map<String, Optional<Plugin>> jars = new HashMap<>();
            List<Plugin> all = new ArrayList<>();
            for (Component component : components) {
                if (!isOwn(component.getClass())) {
                    List<Plugin> own = locations(component.getClass()).stream()
                            .flatMap(url -> jars.computeIfAbsent(url.toString(), key -> jar(url)).stream())
                            .toList();
                    all.addAll(own.isEmpty() ? List.of(new Plugin(component.id(), null)) : own);
                }
            }
            found = all.stream()
                    .distinct()
                    .sorted(Comparator.comparing(Plugin::name))
                    .toList();
        }
        return found;
    }

    private static boolean isOwn(Class<?> type) {
        return type.getName().startsWith("org.cacekit.") && !hasOwnLoader(type);
    }

    private static boolean hasOwnLoader(Class<?> type) {
        return !Objects.equals(type.getClassLoader(), PluginJars.class.getClassLoader());
    }

    /** A loader apart from cacekit's, as {@code --plugin} makes, holds the plug-in's libraries too. */
    private static List<URL> locations(Class<?> type) {
        if (hasOwnLoader(type) && type.getClassLoader() instanceof URLClassLoader loader) {
            return List.of(loader.getURLs());
        }
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource()).map(CodeSource::getLocation).stream()
                .toList();
    }

    /** Returns nothing for a folder of classes, a jar within another, or one that can no longer be read. */
    private static Optional<Plugin> jar(URL url) {
        if (!url.getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            Path file = Path.of(url.toURI());
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            return Optional.of(new Plugin(
                    String.valueOf(file.getFileName()), HexFormat.of().formatHex(digest.digest())));
        } catch (IOException | URISyntaxException | IllegalArgumentException noFile) {
            return Optional.empty();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
