package org.cacekit.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.cacekit.api.result.Provenance;

/** cacekit's version and commit, as the build wrote them into a resource. */
public final class Version {
    /** The version, the commit that Git reported to the build, and the one that it wrote into an archive of the sources. */
    private static final List<String> LINES = read();

    private Version() {}

    public static String get() {
        return LINES.get(0);
    }

    public static Provenance.Build build() {
        return new Provenance.Build(
                LINES.stream()
                        .filter(line -> line.matches("[0-9a-f]{40,}(-dirty)?"))
                        .findFirst()
                        .orElse(null),
                System.getProperty("java.vendor") + " " + System.getProperty("java.runtime.version"),
                System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    }

    private static List<String> read() {
        try (InputStream in = Objects.requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
