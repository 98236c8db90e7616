package org.cacekit.api.result;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cacekit.api.data.Join;
import org.cacekit.api.data.Step;
import org.cacekit.api.spec.Specification;
import org.jspecify.annotations.Nullable;

/**
 * What made a result.
 *
 * @param version cacekit's version
 * @param input the name of the data
 * @param sha256 the SHA-256 of the data, if they came from a file or a stream
 * @param specification the analysis, with its backend named in its settings
 * @param steps the joins, filters and definitions that were applied to the data, in order
 * @param labels the labels that the data give to their columns and values
 * @param build the build of cacekit and where it ran; null only in a provenance that cacekit did not make
 * @param plugins the plug-ins that were installed, in the order of their names
 */
public record Provenance(
        String version,
        String input,
        @Nullable String sha256,
        Specification specification,
        List<Step> steps,
        Labels labels,
        @Nullable Build build,
        List<Plugin> plugins)
        implements Serializable {
    /**
     * A build of cacekit, and where it ran. On Spark that is the driver.
     *
     * @param commit the Git commit of the sources, with {@code -dirty} if they had been changed; null if it is not known
     * @param java Java's vendor and version
     * @param platform the operating system and the processor's architecture
     */
    public record Build(@Nullable String commit, String java, String platform) implements Serializable {}

    /**
     * A jar that came with a plug-in.
     *
     * @param name the jar's name without its folder, or the id of a component whose class lies in no jar file
     * @param sha256 the jar's SHA-256, if there is one
     */
    public record Plugin(String name, @Nullable String sha256) implements Serializable {}

    /**
     * A file that the data came from.
     *
     * @param name its name without its folder
     * @param sha256 its SHA-256, if it was a file or a stream
     */
    public record InputHash(String name, @Nullable String sha256) implements Serializable {}

    /** Keeps copies of the lists. */
    public Provenance {
        steps = List.copyOf(steps);
        plugins = List.copyOf(plugins);
    }

    /** Creates a provenance that names no build and no plug-in. */
    public Provenance(
            String version,
            String input,
            @Nullable String sha256,
            Specification specification,
            List<Step> steps,
            Labels labels) {
        this(version, input, sha256, specification, steps, labels, null, List.of());
    }

    /** Creates the provenance of data that were analysed as they were read. */
    public Provenance(String version, String input, @Nullable String sha256, Specification specification) {
        this(version, input, sha256, specification, List.of(), Labels.NONE);
    }

    /** Returns what each join found, in order. */
    public List<Join> joins() {
        return steps.stream().map(Step::join).filter(Objects::nonNull).toList();
    }

    /** Returns the main file and then the joined ones, each once. */
    public List<InputHash> inputs() {
        return Stream.concat(
                        Stream.of(new InputHash(input, sha256)),
                        joins().stream().map(join -> new InputHash(join.input(), join.sha256())))
                .distinct()
                .toList();
    }
}
